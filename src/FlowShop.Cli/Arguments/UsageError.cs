using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Creates the exceptions for a wrong command line. Each message says what to do instead.</summary>
internal static class UsageError
{
    public static InputException Create(string message) => new(HostDiagnostics.InvalidRequest, message);

    public static InputException InvalidValue(string name, string text, string remedy) =>
        Create($"{name} cannot be '{text}'. {remedy}");

    public static InputException Conflict(Option first, Option second) =>
        Create($"{first.Name} and {second.Name} do not go together. Give one of them.");
}
