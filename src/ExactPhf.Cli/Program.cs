using ExactPhf.Cli;

if (args is ["check", ..])
    MemoryCeiling.Impose();

using var signals = new Signals();
var terminal = new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error, signals.Interrupt)
{
    IsInteractive = !Console.IsErrorRedirected,
    IsOutputOnScreen = !Console.IsOutputRedirected,
};
return CommandLine.Run(args, terminal);
