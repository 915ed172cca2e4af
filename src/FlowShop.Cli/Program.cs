using System.Runtime.InteropServices;
using FlowShop.Cli;

// This comes first, so that the plugins are found while the arguments are parsed.
var engineLoader = EngineLoader.Start(args);
var terminal = Terminal.Open();

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, RequestStop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, RequestStop);

var status = await Tool.RunAsync(args, engineLoader, terminal, interrupt.Token);

// Returning would wait for any foreground thread that a plugin has left running.
Environment.Exit((int)status);

// Keeps the signal from ending the process, so that the command can still give its best result so far.
void RequestStop(PosixSignalContext signal)
{
    signal.Cancel = true;
    interrupt.Cancel();
}
