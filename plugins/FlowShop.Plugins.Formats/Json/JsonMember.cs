namespace FlowShop.Plugins.Formats;

/// <summary>A key of a JSON object, with its value.</summary>
internal readonly record struct JsonMember(string Key, JsonPlace Place);
