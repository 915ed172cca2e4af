using System.CommandLine;
using FlowShop;
using FlowShop.Hosting;
using FlowShop.Race;
using Microsoft.Extensions.DependencyInjection;

var inputs = new Argument<string[]>("INPUT[=BEST]")
{
    Description = "Shops, each with its best-known makespan. Without one, gaps are to the best in this race.",
    DefaultValueFactory = _ => ["taillard:51=3846", "taillard:81=6171", "taillard:101=11158", "taillard:111=26040"],
};
var seconds = new Option<double[]>("--seconds")
{
    Description = "A time limit. May be repeated.",
    DefaultValueFactory = _ => [1, 10],
};
var peerSeconds = new Option<double[]>("--peer-seconds")
{
    Description = "A further time limit for the peers alone. May be repeated.",
};
var threads = new Option<int>("--threads") { Description = "The threads of each run.", DefaultValueFactory = _ => 1 };
var atOnce = new Option<int>("--at-once")
{
    Description = "How many runs go on at once.",
    DefaultValueFactory = _ => 1,
};
var peers = new Option<string[]>("--peer")
{
    Description =
        "NAME=COMMAND, with {file}, {seconds} and {threads}. The file is in the matrix layout, and the output must end with the sequence. Of several commands with one name, the best counts.",
};
var plot = new Option<string>("--plot") { Description = "Where to write gap against time as SVG." };
var command = new RootCommand(
    "Runs auto, cp-sat and any peers on the makespan, as whole processes in turn, and evaluates every sequence itself."
)
{
    inputs,
    seconds,
    peerSeconds,
    threads,
    atOnce,
    peers,
    plot,
};
command.SetAction(arguments =>
{
    try
    {
        var services = new ServiceCollection();
        services.AddFlowShop();
        using var provider = services.BuildServiceProvider();
        var courses = arguments
            .GetRequiredValue(inputs)
            .Select(input => Course.Read(input, provider.GetRequiredService<FlowShopEngine>()))
            .ToList();
        var limits = arguments.GetRequiredValue(seconds);
        Runner[] runners =
        [
            Runner.Ours("auto", limits),
            Runner.Ours("cp-sat", limits),
            .. (arguments.GetValue(peers) ?? []).Select(peer =>
                Runner.Peer(peer, [.. limits, .. arguments.GetValue(peerSeconds) ?? []])
            ),
        ];
        var standings = Standings.Run(courses, runners, arguments.GetValue(threads), arguments.GetValue(atOnce));
        standings.Write(Console.Out);
        if (arguments.GetValue(plot) is { } path)
        {
            GapPlot.Draw(standings).Save(path);
        }

        return standings.HasFailures ? 1 : 0;
    }
    catch (Exception error) when (error is FlowShopException or ArgumentException or FormatException or IOException)
    {
        Console.Error.WriteLine(error.Message);
        return 2;
    }
});
return command.Parse(args).Invoke();
