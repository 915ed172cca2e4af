using System.Runtime.InteropServices;
using FlowShop.Cli;

var engines = new EngineSource(args);
var terminal = Terminal.Open();
using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// Exit rather than return: a plugin may have left a foreground thread running.
Environment.Exit((int)await Tool.RunAsync(args, engines, terminal, interrupt.Token));

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    interrupt.Cancel();
}
