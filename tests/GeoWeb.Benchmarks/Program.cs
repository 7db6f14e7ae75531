using GeoWeb.Benchmarks;

switch (args)
{
    case ["scaling"]:
        await Scaling.RunAsync();
        return 0;
    case ["load"]:
        return await Load.RunAsync() ? 0 : 1;
    default:
        await Console.Error.WriteLineAsync("Usage: dotnet run -c Release --project tests/GeoWeb.Benchmarks -- scaling|load");
        return 2;
}
