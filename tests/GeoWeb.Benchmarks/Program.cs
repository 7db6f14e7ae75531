using GeoWeb.Benchmarks;

switch (args)
{
    case ["scaling"]:
        await Scaling.RunAsync();
        return 0;
    case ["load"]:
        return await Load.RunAsync() ? 0 : 1;
    case ["import"]:
        await Import.RunAsync();
        return 0;
    case ["thickness"]:
        await SaltThickness.RunAsync();
        return 0;
    case ["facies-speed"]:
        await Classification.TimeAsync();
        return 0;
    case ["facies"]:
        await Classification.ScoreAsync();
        return 0;
    case ["joint"]:
        await JointHonesty.RunAsync();
        return 0;
    case ["tomography"]:
        Crosswell.Run();
        return 0;
    default:
        await Console.Error.WriteLineAsync("Usage: dotnet run -c Release --project tests/GeoWeb.Benchmarks -- scaling|load|import|thickness|facies|facies-speed|joint|tomography");
        return 2;
}
