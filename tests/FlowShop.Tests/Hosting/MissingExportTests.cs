using System.Reflection;

namespace FlowShop.Tests;

/// <summary>The warning for a class that implements a contract and lacks its export attribute.</summary>
public class MissingExportTests
{
    private const string NotExported = "FS3012";

    private const string Source = """
        using FlowShop;
        using FlowShop.Moves;

        public class Forgotten : IAcceptance
        {
            public bool Accepts(AcceptanceContext context) => true;
        }

        public class Base : ISolver
        {
            public Solution Solve(SolverContext context) => new(Schedule.InListedOrder(context.Instance));

            private sealed class Helper : Forgotten;
        }

        public abstract class Unfinished : Forgotten;

        [ExportSolver("half", "Has two contracts and one attribute.")]
        public class Half : Base, ILocalSearch
        {
            public void Improve(LocalSearchContext context) { }
        }

        public class Derived : Half;
        """;

    [Test]
    public void EachUnexportedContract_GetsAWarning_AndHelpersGetNone([Values] bool isInProgram)
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, $"Forgetful{isInProgram}.dll");
        Compiler.Create(Path.GetFileNameWithoutExtension(path), [Source]).EmitTo(path);

        var engine = Engines.Build(builder =>
            _ = isInProgram ? builder.AddPluginsFrom(Assembly.LoadFrom(path)) : builder.AddSettings(("plugins:x", path))
        );

        string[] expected =
        [
            "The class Forgotten implements IAcceptance",
            "The class Half implements ILocalSearch",
            "The class Derived implements ISolver",
            "The class Derived implements ILocalSearch",
        ];
        Assert.That(engine.Diagnostics.Select(warning => warning.Id), Has.All.EqualTo(NotExported));
        Assert.That(engine.Diagnostics.Select(warning => warning.Message.Split(" but ")[0]), Is.EquivalentTo(expected));
        Assert.That(engine.Diagnostics[0].Message, Does.Contain("[ExportAcceptance("));
        Assert.That(engine.Ids(PluginRole.Solver), Does.Contain("half"));
    }

    [Test]
    public void TheShippedPlugins_GetNone() => Assert.That(Engines.Shipped.Diagnostics, Is.Empty);
}
