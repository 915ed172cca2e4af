namespace FlowShop.Plugins.Formats;

/// <summary>The part of a JSON document that is read as the shop.</summary>
/// <param name="Place">The instance.</param>
/// <param name="Beside">The document's members that stand outside all of its instances.</param>
/// <param name="IsOnlyOne">Whether the document has no other instance, so that those members speak of this one.</param>
internal sealed record JsonInstance(JsonPlace Place, List<JsonMember> Beside, bool IsOnlyOne);
