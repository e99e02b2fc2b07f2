using SubcontractSim.Cli;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cli.Resources;

if (args is [Supervisor.Verb, var parent, var program, .. var arguments] && int.TryParse(parent, out var tool))
{
    return Supervisor.Run(tool, program, arguments);
}

if (args is [BrowserOpener.Verb, var address])
{
    return BrowserOpener.Run(address);
}

OutOfMemoryExit.Install();
FileSizeLimit.IgnoreSignal();
NoDownloads.Enforce();
return await Subsim.RunAsync(args, Terminal.ForProcess());
