using FlowShop.Testing;

namespace FlowShopPlugin.Tests;

/// <summary>Inherits the tests that every acceptance must pass. Add tests of your own here.</summary>
public class RecordAcceptanceTests : AcceptanceConformance<RecordAcceptance>;
