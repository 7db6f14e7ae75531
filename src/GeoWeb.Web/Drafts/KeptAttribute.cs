namespace GeoWeb.Web.Drafts;

/// <summary>
/// Marks a field or a property of a form as part of its <see cref="FormDraft"/>. Its value goes to JSON and back, so a
/// setting that is added to a kept record is kept too. If its type has kept members of its own, only those are kept.
/// Stored drafts know it by its name, so one that is renamed starts afresh.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
internal sealed class KeptAttribute : Attribute;
