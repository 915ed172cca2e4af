// Races FlowShop's solvers against other programs. The page docs/performance.md has a command and its results.
using System.CommandLine;
using FlowShop;
using FlowShop.Hosting;
using FlowShop.Race;
using Microsoft.Extensions.DependencyInjection;

const int Success = 0;
const int SomeRunFailed = 1;
const int BadInput = 2;

var inputsArgument = new Argument<string[]>("INPUT[=BEST]")
{
    Description = "Shops, each with its best-known makespan. Without one, gaps are to the best in this race.",
    DefaultValueFactory = _ => ["taillard:51=3846", "taillard:81=6171", "taillard:101=11158", "taillard:111=26040"],
};
var secondsOption = new Option<double[]>("--seconds")
{
    Description = "A time limit. May be repeated.",
    DefaultValueFactory = _ => [1, 10],
};
var peerSecondsOption = new Option<double[]>("--peer-seconds")
{
    Description = "A further time limit for the peers alone. May be repeated.",
};
var threadsOption = new Option<int>("--threads")
{
    Description = "The threads of each run.",
    DefaultValueFactory = _ => 1,
};
var atOnceOption = new Option<int>("--at-once")
{
    Description = "How many runs go on at once.",
    DefaultValueFactory = _ => 1,
};
var peerOption = new Option<string[]>("--peer")
{
    Description =
        "NAME=COMMAND, with {file}, {seconds} and {threads}. "
        + "The file is in the matrix layout, and the output must end with the sequence. "
        + "Of several commands with one name, the best counts.",
};
var plotOption = new Option<string>("--plot") { Description = "Where to write gap against time as SVG." };

var command = new RootCommand(
    "Runs auto, cp-sat and any peers on the makespan, as whole processes in turn, and evaluates every sequence itself."
)
{
    inputsArgument,
    secondsOption,
    peerSecondsOption,
    threadsOption,
    atOnceOption,
    peerOption,
    plotOption,
};
command.SetAction(arguments =>
{
    try
    {
        return RunRace(arguments);
    }
    catch (Exception error) when (error is FlowShopException or ArgumentException or FormatException or IOException)
    {
        Console.Error.WriteLine(error.Message);
        return BadInput;
    }
});
return command.Parse(args).Invoke();

int RunRace(ParseResult arguments)
{
    var services = new ServiceCollection();
    services.AddFlowShop();
    using var provider = services.BuildServiceProvider();
    var engine = provider.GetRequiredService<FlowShopEngine>();

    var shops = arguments.GetRequiredValue(inputsArgument).Select(input => RaceShop.Read(input, engine)).ToList();
    var competitors = ReadCompetitors(arguments);
    var runner = new RaceRunner(shops, arguments.GetValue(threadsOption), arguments.GetValue(atOnceOption));

    var table = GapTable.From(shops, runner.RunAll(competitors));
    table.WriteMarkdown(Console.Out);
    if (arguments.GetValue(plotOption) is { } plotPath)
    {
        new GapPlot(table).Draw().Save(plotPath);
    }

    return table.HasFailures ? SomeRunFailed : Success;
}

List<Competitor> ReadCompetitors(ParseResult arguments)
{
    var timeLimits = arguments.GetRequiredValue(secondsOption);
    var furtherPeerLimits = arguments.GetValue(peerSecondsOption) ?? [];
    var peers = arguments.GetValue(peerOption) ?? [];

    List<Competitor> competitors =
    [
        Competitor.ForOwnSolver("auto", timeLimits),
        Competitor.ForOwnSolver("cp-sat", timeLimits),
    ];
    foreach (var peer in peers)
    {
        competitors.Add(Competitor.ForPeer(peer, [.. timeLimits, .. furtherPeerLimits]));
    }

    return competitors;
}
