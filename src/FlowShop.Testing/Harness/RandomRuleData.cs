namespace FlowShop.Testing;

/// <summary>Copies a plain shop, and adds random due dates and the random data that some rules need.</summary>
internal sealed class RandomRuleData
{
    private const int MostFamilies = 4;
    private const int ClosedTimesPerMachine = 3;

    /// <summary>Every fifth job has no due date.</summary>
    private const int JobsPerMissingDueDate = 5;

    private readonly Instance _shop;
    private readonly ShopRules _rules;
    private readonly int _familyCount;
    private readonly Random _random;
    private readonly InstanceBuilder _builder;

    private RandomRuleData(Instance shop, ShopRules rules)
    {
        _shop = shop;
        _rules = rules.HasFlag(ShopRules.FirstSetups) ? rules | ShopRules.Setups : rules;
        _familyCount = Math.Min(shop.JobCount, MostFamilies);
        _builder = InstanceBuilder.From(shop);

        // The seed comes from the shop, so the same shop always gets the same data.
        _random = new Random((int)(shop.TotalTime % int.MaxValue));
    }

    public static Instance AddTo(Instance shop, ShopRules rules) => new RandomRuleData(shop, rules).Build();

    private Instance Build()
    {
        _builder.Name = NameWithRules();
        _builder.Rules = _shop.Rules | _rules;

        var jobCount = _shop.JobCount;
        var hasFrozenJob = _rules.HasFlag(ShopRules.FrozenJobs);
        if (hasFrozenJob)
        {
            var timesOfFirstJob = Array.ConvertAll(_shop.TimesOf(0).ToArray(), _shop.ToTime);
            _builder.AddJob("frozen", timesOfFirstJob);
            jobCount++;
        }

        for (var job = 0; job < jobCount; job++)
        {
            DrawJobData(job);
        }

        if (_rules.HasFlag(ShopRules.Setups))
        {
            DrawSetups();
        }

        DrawWorkingHours();

        var built = _builder.Build();
        return hasFrozenJob ? built.AfterFreezing([jobCount - 1]) : built;
    }

    private string NameWithRules()
    {
        if (_rules == ShopRules.None)
        {
            return _shop.Name;
        }

        return $"{_shop.Name} with {string.Join(", ", Identifier.OfRules(_rules))}";
    }

    private void DrawJobData(int job)
    {
        var hasDueDate = (job + 1) % JobsPerMissingDueDate != 0;
        _builder.SetDue(job, hasDueDate ? DrawTime(2 * _shop.TrivialBound) : null);
        _builder.SetRelease(job, _rules.HasFlag(ShopRules.Releases) ? DrawTime(_shop.TrivialBound / 2) : 0);
        _builder.SetFamily(job, _rules.HasFlag(ShopRules.Setups) ? $"{job % _familyCount}" : null);

        if (_rules.HasFlag(ShopRules.SkipZeros))
        {
            var skippedMachine = _random.Next(_shop.MachineCount);
            _builder.SetTime(job, skippedMachine, 0);
        }
    }

    private void DrawSetups()
    {
        var meanTicks = _shop.TotalTime / _shop.JobCount / _shop.MachineCount;
        for (var machine = 0; machine < _shop.MachineCount; machine++)
        {
            for (var toFamily = 0; toFamily < _familyCount; toFamily++)
            {
                for (var fromFamily = 0; fromFamily < _familyCount; fromFamily++)
                {
                    _builder.SetSetup($"{fromFamily}", $"{toFamily}", DrawTime(meanTicks), machine);
                }

                if (_rules.HasFlag(ShopRules.FirstSetups))
                {
                    _builder.SetFirstSetup($"{toFamily}", DrawTime(4 * meanTicks), machine);
                }
            }
        }
    }

    private void DrawWorkingHours()
    {
        var meanTicks = _shop.TotalTime / _shop.JobCount / _shop.MachineCount;
        for (var machine = 0; machine < _shop.MachineCount; machine++)
        {
            for (var count = 0; count < ClosedTimesPerMachine && _rules.HasFlag(ShopRules.Calendar); count++)
            {
                var start = DrawTime(_shop.TrivialBound);
                _builder.AddClosedTime(machine, start, start + _shop.ToTime(1) + DrawTime(2 * meanTicks));
                _builder.SetUnbroken(machine, isUnbroken: machine % 2 == 1);
            }

            if (_rules.HasFlag(ShopRules.Transport) && machine + 1 < _shop.MachineCount)
            {
                _builder.SetTransport(machine, _shop.ToTime(1) + DrawTime(meanTicks));
            }
        }

        // No job has begun, so any order agrees with the past.
        if (_rules.HasFlag(ShopRules.Progress))
        {
            _builder.SetNow(DrawTime(2 * meanTicks));
        }
    }

    /// <summary>A time in the user's units, of at most so many ticks. One tick is always possible.</summary>
    private decimal DrawTime(long mostTicks)
    {
        var ticks = _random.NextInt64(Math.Max(1, mostTicks) + 1);
        return _shop.ToTime(ticks);
    }
}
