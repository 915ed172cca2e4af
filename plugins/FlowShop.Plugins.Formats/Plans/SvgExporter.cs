using System.Globalization;
using static System.FormattableString;

namespace FlowShop.Plugins.Formats;

[ExportExporter("svg", "The Gantt chart alone.", ".svg", Rules = PlanColumns.Shown)]
internal sealed class SvgExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        using var svg = new SvgWriter(context.Output);
        new Chart(svg, context.Result.Schedule).Draw(context.CancellationToken);
    }

    private sealed class Chart(SvgWriter svg, Schedule schedule)
    {
        private const int Width = 1000;
        private const int Top = 34;
        private const int LongestLabel = 24;
        private const double LetterWidth = 6.4;
        private const string Grey = "#545d68";
        private const string Red = "#a3230f";

        /// <summary>Light tints of Okabe and Ito's colours, under dark text. Neighbours differ in lightness too.</summary>
        private static readonly string[] Colours = ["#8ecbf0", "#f7ee8d", "#dba1c1", "#b8e3d3", "#efb94d", "#dfe3e8"];

        /// <summary>Round steps of a clock, in minutes.</summary>
        private static readonly int[] ClockSteps = [1, 5, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10_080];

        private readonly Instance _shop = schedule.Instance;
        private readonly int _row = schedule.Instance.MachineCount > 20 ? 16 : 30;
        private readonly double _left =
            16 + (LetterWidth * Math.Min(LongestLabel, schedule.Instance.MachineNames.Max(name => name.Length)));
        private readonly double _span = Math.Max((double)schedule.Makespan, 1e-12);

        private int Bottom => Top + (_row * _shop.MachineCount);

        public void Draw(CancellationToken cancellation)
        {
            string?[] marks =
            [
                _shop.Rules.HasFlag(ShopRules.Setups) ? "Hatched: a setup." : null,
                _shop.Rules.HasFlag(ShopRules.Blocking) ? "A thin grey bar: blocked." : null,
                _shop.Rules.HasFlag(ShopRules.Releases) ? "A triangle: a release." : null,
                _shop.HasDueDates ? "A thick red outline: a late job." : null,
            ];
            var key = string.Join(' ', marks.OfType<string>());
            svg.Open(
                "svg",
                ("viewBox", $"0 0 {Width} {Bottom + (key.Length > 0 ? 46 : 26)}"),
                ("width", Width),
                ("font-family", "sans-serif"),
                ("font-size", 11),
                ("role", "img")
            );
            svg.Add("title", $"Plan for {_shop.Name}");
            svg.Add("rect", null, ("width", "100%"), ("height", "100%"), ("fill", "#fff"));
            svg.Add(
                "text",
                Invariant(
                    $"{Cut(_shop.Name, 80)}: makespan {schedule.Makespan}. A black line marks the critical path."
                ),
                ("x", _left),
                ("y", 19),
                ("font-size", 13)
            );
            if (key.Length > 0)
            {
                svg.Add("text", key, ("x", _left), ("y", Bottom + 37), ("fill", Grey));
                svg.Open(
                    "pattern",
                    ("id", "setup"),
                    ("width", 4),
                    ("height", 4),
                    ("patternUnits", "userSpaceOnUse"),
                    ("patternTransform", "rotate(45)")
                );
                svg.Add("rect", null, ("width", 1.2), ("height", 4), ("fill", Grey));
                svg.Close();
            }

            DrawAxes();
            foreach (var (position, operation) in PlanColumns.Operations(schedule))
            {
                cancellation.ThrowIfCancellationRequested();
                DrawOperation(operation.Job, operation.Machine, Colours[((int)position - 1) % Colours.Length]);
            }

            // A setup is on the path where the path stays on its machine.
            var path = schedule.FindCriticalPath();
            foreach (var (step, (job, machine)) in path.Index())
            {
                Bar(
                    schedule.StartTick(job, machine)
                        - (step > 0 && path[step - 1].Machine == machine ? schedule.SetupTicks(job, machine) : 0),
                    schedule.EndTick(job, machine),
                    Y(machine) + _row - 6,
                    3,
                    "#000"
                );
            }

            foreach (var job in schedule.Sequence.Where(job => _shop.ReleaseTick(job) > 0))
            {
                var (x, y) = (
                    X(_shop.ReleaseTick(job)),
                    Y(
                        Math.Max(
                            0,
                            _shop.TimesOf(job).IndexOfAnyExcept(_shop.Rules.HasFlag(ShopRules.SkipZeros) ? 0 : -1)
                        )
                    )
                );
                svg.Open("path", ("d", Invariant($"M{x - 4:0.##} {y - 6}h8l-4 7z")));
                svg.Add("title", $"{_shop.JobNames[job]} is released at {Show(_shop.ReleaseTick(job))}");
                svg.Close();
            }
        }

        private static string Cut(string text, int letters) =>
            text.Length <= letters ? text : $"{Xml.Clean(text, letters - 1)}…";

        private double X(double time) => _left + ((Width - 24 - _left) * time / _span);

        private double X(long ticks) => X((double)_shop.ToTime(ticks));

        private int Y(int machine) => Top + (_row * machine);

        private string Show(long ticks) =>
            _shop.Clock?.Format(_shop.ToTime(ticks)) ?? Invariant($"{_shop.ToTime(ticks)}");

        private void DrawAxes()
        {
            var power = Math.Pow(10, Math.Floor(Math.Log10(_span / 10)));
            var (first, step) = (
                0.0,
                power
                    * (
                        _span / power <= 10 ? 1
                        : _span / power <= 20 ? 2
                        : _span / power <= 50 ? 5
                        : 10
                    )
            );
            if (_shop.Clock is { } clock)
            {
                var (unit, rough) = (clock.Unit.TotalMinutes, _span * clock.Unit.TotalMinutes / 9);
                var minutes = Array.Find(ClockSteps, round => round >= rough) is > 0 and var found
                    ? found
                    : Math.Ceiling(rough / ClockSteps[^1]) * ClockSteps[^1];
                var round = Math.Min(minutes, TimeSpan.MinutesPerDay);
                (first, step) = ((round - (clock.Start.TimeOfDay.TotalMinutes % round)) % round / unit, minutes / unit);
            }

            for (var (tick, time) = (0, first); time <= _span; time = first + (++tick * step))
            {
                svg.Add(
                    "rect",
                    null,
                    ("x", X(time)),
                    ("y", Top),
                    ("width", 1),
                    ("height", Bottom - Top + 4),
                    ("fill", "#e3e6ea")
                );
                svg.Add(
                    "text",
                    _shop.Clock?.At((decimal)time).ToString("d MMM HH:mm", CultureInfo.InvariantCulture)
                        ?? time.ToString("G12", CultureInfo.InvariantCulture),
                    ("x", Math.Min(X(time), Width - (_shop.Clock is null ? 0 : 42))),
                    ("y", Bottom + 17),
                    ("text-anchor", "middle")
                );
            }

            foreach (var (machine, name) in _shop.MachineNames.Index())
            {
                svg.Add(
                    "text",
                    Cut(name, LongestLabel),
                    ("x", _left - 6),
                    ("y", Y(machine) + (_row / 2) + 2),
                    ("text-anchor", "end")
                );
            }
        }

        private void DrawOperation(int job, int machine, string colour)
        {
            var (start, end, late, name) = (
                schedule.StartTick(job, machine),
                schedule.EndTick(job, machine),
                schedule.TardinessTicks(job),
                _shop.JobNames[job]
            );
            var (from, to, y, height) = (X(start), X(end), Y(machine), _row - 6);
            Bar(start - schedule.SetupTicks(job, machine), start, y, height, "url(#setup)");
            Bar(end, schedule.LeaveTick(job, machine), y + (height / 3), height / 3, "#8b949e");
            if (end == start)
            {
                return;
            }

            svg.Open(
                "rect",
                ("x", from),
                ("y", y),
                ("width", to - from),
                ("height", height),
                ("fill", colour),
                (
                    "stroke",
                    late > 0 ? Red
                    : to - from > 4 ? Grey
                    : "none"
                ),
                ("stroke-width", late > 0 && to - from > 4 ? 2 : 0.5)
            );
            svg.Add(
                "title",
                $"{name} on {_shop.MachineNames[machine]}: {Show(start)} to {Show(end)}{(late > 0 ? Invariant($"; late by {_shop.ToTime(late)}") : "")}"
            );
            svg.Close();
            if (_row > 16 && (int)((to - from - 3) / LetterWidth) is var letters && letters >= Math.Min(4, name.Length))
            {
                svg.Add(
                    "text",
                    Cut(name, letters),
                    ("x", (from + to) / 2),
                    ("y", y + (_row / 2) + 1),
                    ("text-anchor", "middle")
                );
            }
        }

        private void Bar(long start, long end, int y, int height, string fill)
        {
            if (end > start)
            {
                svg.Add(
                    "rect",
                    null,
                    ("x", X(start)),
                    ("y", y),
                    ("width", X(end) - X(start)),
                    ("height", height),
                    ("fill", fill)
                );
            }
        }
    }
}
