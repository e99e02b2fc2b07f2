using SubcontractSim.Cli;
using SubcontractSim.Cli.Resources;

OutOfMemoryExit.Install();
FileSizeLimit.IgnoreSignal();
return await Subsim.RunAsync(args, Terminal.ForProcess());
