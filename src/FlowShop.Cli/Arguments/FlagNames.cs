using System.Text.Json;

namespace FlowShop.Cli;

/// <summary>Makes the libraries' messages name the tool's flags, such as <c>--sheet</c>, for their settings.</summary>
internal sealed class FlagNames : SettingNames
{
    public const string Now = "--now";
    public const string Progress = "--progress";
    public const string LeastGain = "--least-gain";

    public override string Name(RequestSetting setting) =>
        setting switch
        {
            RequestSetting.JobsIn => CommonOptions.JobsIn.Name,
            RequestSetting.Objective => CommonOptions.Objective.Name,

            RequestSetting.ReadingFile => ReadingOptions.Reading.Name,
            RequestSetting.Strict => ReadingOptions.Strict.Name,
            RequestSetting.Sheet => ReadingOptions.Sheet.Name,
            RequestSetting.Instance => ReadingOptions.Instance.Name,
            RequestSetting.JobColumn => ReadingOptions.JobColumn.Name,
            RequestSetting.WeightColumn => ReadingOptions.WeightColumn.Name,
            RequestSetting.MachineColumns => ReadingOptions.MachineColumns.Name,
            RequestSetting.TimeColumn => ReadingOptions.TimeColumn.Name,
            RequestSetting.MaxOperations => ReadingOptions.MaxOperations.Name,
            RequestSetting.MaxBytes => ReadingOptions.MaxMegabytes.Name,
            RequestSetting.MaxDepth => ReadingOptions.MaxDepth.Name,

            RequestSetting.TimeBasis => OrderOptions.PerPiece.Name,
            RequestSetting.QuantityColumn => OrderOptions.QuantityColumn.Name,
            RequestSetting.RoutingsFile => OrderOptions.Routings.Name,
            RequestSetting.RoutingsSheet => OrderOptions.RoutingsSheet.Name,
            RequestSetting.ProductColumn => OrderOptions.ProductColumn.Name,
            RequestSetting.Priority => OrderOptions.Priority.Name,
            RequestSetting.SkipFinished => OrderOptions.SkipFinished.Name,
            RequestSetting.SkipStatuses => OrderOptions.SkipStatus.Name,

            RequestSetting.ReleaseColumn => RuleOptions.ReleaseColumn.Name,
            RequestSetting.DueColumn => RuleOptions.DueColumn.Name,
            RequestSetting.FamilyColumn => RuleOptions.FamilyColumn.Name,
            RequestSetting.DeadlineColumn => RuleOptions.DeadlineColumn.Name,
            RequestSetting.AfterColumn => RuleOptions.AfterColumn.Name,
            RequestSetting.FirstJob => RuleOptions.First.Name,
            RequestSetting.LastJob => RuleOptions.Last.Name,
            RequestSetting.Start => RuleOptions.Start.Name,
            RequestSetting.TimeUnit => RuleOptions.TimeUnit.Name,
            RequestSetting.DateOrder => RuleOptions.Dates.Name,
            RequestSetting.SetupsFile => RuleOptions.Setups.Name,
            RequestSetting.SetupsSheet => RuleOptions.SetupsSheet.Name,

            RequestSetting.Shifts => CalendarOptions.Shifts.Name,
            RequestSetting.Downtimes => CalendarOptions.Down.Name,
            RequestSetting.CalendarFile => CalendarOptions.Calendar.Name,
            RequestSetting.CalendarSheet => CalendarOptions.CalendarSheet.Name,
            RequestSetting.TimeZone => CalendarOptions.TimeZone.Name,
            RequestSetting.Unbroken => CalendarOptions.Unbroken.Name,
            RequestSetting.Transport => CalendarOptions.Transport.Name,

            RequestSetting.StartFrom => SequenceInputCommand.SequenceFlagName,
            RequestSetting.SavedPlan => SequenceInputCommand.PlanFlagName,
            RequestSetting.Now => Now,
            RequestSetting.Progress => Progress,
            RequestSetting.LeastGain => LeastGain,

            _ => base.Name(setting),
        };

    public override string Name(RequestSetting setting, object value)
    {
        // Each basis is a switch of its own.
        if (value is TimeBasis basis)
        {
            return basis == TimeBasis.PerOrder ? OrderOptions.PerOrder.Name : OrderOptions.PerPiece.Name;
        }

        // DateOrder.DayFirst is typed as day-first.
        var text = value is Enum ? JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}") : value;
        return $"{Name(setting)} {text}";
    }

    public override string NameOption(string key, string value) => $"{CommonOptions.Set.Name} {key}={value}";
}
