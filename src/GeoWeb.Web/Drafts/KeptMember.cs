using System.Collections.Concurrent;
using System.Reflection;
using GeoWeb.Workflows.Running;

namespace GeoWeb.Web.Drafts;

/// <summary>A field or a property that is marked with <see cref="KeptAttribute"/>, in one object.</summary>
/// <param name="Name">With the names of the members that lead to it, as in "form.Settings".</param>
internal sealed record KeptMember(string Name, object Owner, MemberInfo Member)
{
    private const BindingFlags OwnMembers =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, MemberInfo[]> MarkedByType = [];

    public object? Value
    {
        get => Member is FieldInfo info ? info.GetValue(Owner) : Property.GetValue(Owner);
        set
        {
            if (Member is FieldInfo info)
                info.SetValue(Owner, value);
            else
                Property.SetValue(Owner, value);
        }
    }

    /// <summary>
    /// A recipe keeps the type that the form opened with, which may be derived from the declared one.
    /// </summary>
    public Type Type => Value is Recipe recipe ? recipe.GetType() : DeclaredType;

    public bool AllowsNull
    {
        get
        {
            var context = new NullabilityInfoContext();
            var nullability = Member is FieldInfo info ? context.Create(info) : context.Create(Property);
            return nullability.WriteState == NullabilityState.Nullable;
        }
    }

    private PropertyInfo Property => (PropertyInfo)Member;

    private Type DeclaredType => Member is FieldInfo info ? info.FieldType : Property.PropertyType;

    /// <summary>All that a form keeps, in its own class, in its base classes and in its parts.</summary>
    public static IEnumerable<KeptMember> AllOf(object form, string prefix = "")
    {
        foreach (var marked in MarkedIn(form.GetType()))
        {
            var member = new KeptMember(prefix + marked.Name, form, marked);
            var isPart = MarkedIn(member.DeclaredType).Length > 0;
            foreach (var kept in isPart ? AllOf(member.Value!, $"{member.Name}.") : [member])
                yield return kept;
        }
    }

    private static MemberInfo[] MarkedIn(Type type) => MarkedByType.GetOrAdd(type, FindMarked);

    private static MemberInfo[] FindMarked(Type type)
    {
        var own = type.GetMembers(OwnMembers).Where(member => member.IsDefined(typeof(KeptAttribute), inherit: false));
        var inherited = type.BaseType is null ? [] : MarkedIn(type.BaseType);
        return [.. inherited, .. own];
    }
}
