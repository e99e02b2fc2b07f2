using SubcontractSim.Cli;

return await Subsim.RunAsync(args, Terminal.ForProcess());
