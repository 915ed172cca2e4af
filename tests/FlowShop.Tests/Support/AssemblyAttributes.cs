// Test classes run side by side. The tests of one class run one after another.
[assembly: Parallelizable(ParallelScope.Fixtures)]
