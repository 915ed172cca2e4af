namespace FlowShop;

/// <summary>Well-known shops, for tests and experiments.</summary>
public static class Instances
{
    /// <summary>The number of Taillard's instances.</summary>
    public const int TaillardCount = 120;

    // Taillard draws his times with the linear congruential generator that has these two constants.
    private const int Multiplier = 16807;
    private const int Modulus = int.MaxValue;

    private const int LongestTime = 99;
    private const int InstancesOfEachSize = 10;

    // The sizes and seeds are from É. Taillard, "Benchmarks for basic scheduling problems" (1993).
    private static readonly (int Jobs, int Machines, int[] Seeds)[] TaillardSets =
    [
        (
            20,
            5,
            [
                873654221,
                379008056,
                1866992158,
                216771124,
                495070989,
                402959317,
                1369363414,
                2021925980,
                573109518,
                88325120,
            ]
        ),
        (
            20,
            10,
            [
                587595453,
                1401007982,
                873136276,
                268827376,
                1634173168,
                691823909,
                73807235,
                1273398721,
                2065119309,
                1672900551,
            ]
        ),
        (
            20,
            20,
            [
                479340445,
                268827376,
                1958948863,
                918272953,
                555010963,
                2010851491,
                1519833303,
                1748670931,
                1923497586,
                1829909967,
            ]
        ),
        (
            50,
            5,
            [
                1328042058,
                200382020,
                496319842,
                1203030903,
                1730708564,
                450926852,
                1303135678,
                1273398721,
                587288402,
                248421594,
            ]
        ),
        (
            50,
            10,
            [
                1958948863,
                575633267,
                655816003,
                1977864101,
                93805469,
                1803345551,
                49612559,
                1899802599,
                2013025619,
                578962478,
            ]
        ),
        (
            50,
            20,
            [
                1539989115,
                691823909,
                655816003,
                1315102446,
                1949668355,
                1923497586,
                1805594913,
                1861070898,
                715643788,
                464843328,
            ]
        ),
        (
            100,
            5,
            [
                896678084,
                1179439976,
                1122278347,
                416756875,
                267829958,
                1835213917,
                1328833962,
                1418570761,
                161033112,
                304212574,
            ]
        ),
        (
            100,
            10,
            [
                1539989115,
                655816003,
                960914243,
                1915696806,
                2013025619,
                1168140026,
                1923497586,
                167698528,
                1528387973,
                993794175,
            ]
        ),
        (
            100,
            20,
            [
                450926852,
                1462772409,
                1021685265,
                83696007,
                508154254,
                1861070898,
                26482542,
                444956424,
                2115448041,
                118254244,
            ]
        ),
        (
            200,
            10,
            [
                471503978,
                1215892992,
                135346136,
                1602504050,
                160037322,
                551454346,
                519485142,
                383947510,
                1968171878,
                540872513,
            ]
        ),
        (
            200,
            20,
            [
                2013025619,
                475051709,
                914834335,
                810642687,
                1019331795,
                2056065863,
                1342855162,
                1325809384,
                1988803007,
                765656702,
            ]
        ),
        (
            500,
            20,
            [
                1368624604,
                450181436,
                1927888393,
                1759567256,
                606425239,
                19268348,
                1298201670,
                2041736264,
                379756761,
                28837162,
            ]
        ),
    ];

    /// <summary>Taillard's benchmark instance 1 to 120, from 20 × 5 up to 500 × 20.</summary>
    public static Instance Taillard(int number)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(number, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, TaillardCount);
        var (size, placeInSize) = Math.DivRem(number - 1, InstancesOfEachSize);
        var (jobs, machines, seeds) = TaillardSets[size];
        return Uniform($"ta{number:000}", jobs, machines, seeds[placeInSize]);
    }

    /// <summary>Times from 1 to 99, drawn by Taillard's generator from a seed of 1 to 2³¹ − 2.</summary>
    public static Instance Random(int jobs, int machines, int seed = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(seed, 1);
        ArgumentOutOfRangeException.ThrowIfEqual(seed, Modulus);
        return Uniform($"random-{jobs}x{machines}-{seed}", jobs, machines, seed);
    }

    /// <summary>
    /// The family of Potts, Shmoys and Williamson: job <c>j</c> takes 1 on machines <c>j</c> and <c>2N + 1 − j</c>.
    /// Its trivial bound is 2, yet no order has a makespan below <c>√(2N)</c>.
    /// </summary>
    public static Instance Potts(int jobs) => TwoUnitOperations("potts", jobs, job => (2 * jobs) - 1 - job);

    /// <summary>
    /// The family on which a random order is as bad as Theorem 2.1 allows: job <c>j</c> takes 1 on machines <c>j</c>
    /// and <c>N + j</c>. The reversed order has a makespan of 2.
    /// </summary>
    public static Instance Tight(int jobs) => TwoUnitOperations("tight", jobs, job => jobs + job);

    private static Instance Uniform(string name, int jobs, int machines, long seed)
    {
        var builder = new InstanceBuilder(machines) { Name = name }.AddJobs(jobs);
        var state = seed;
        for (var machine = 0; machine < machines; machine++)
        {
            for (var job = 0; job < jobs; job++)
            {
                state = state * Multiplier % Modulus;
                builder.SetTime(job, machine, 1 + (LongestTime * state / Modulus));
            }
        }

        return builder.Build();
    }

    private static Instance TwoUnitOperations(string family, int jobs, Func<int, int> secondMachine)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(jobs);
        var builder = new InstanceBuilder(checked(2 * jobs)) { Name = $"{family}-{jobs}" }.AddJobs(jobs);
        for (var job = 0; job < jobs; job++)
        {
            builder.SetTime(job, machine: job, time: 1);
            builder.SetTime(job, secondMachine(job), time: 1);
        }

        return builder.Build();
    }
}
