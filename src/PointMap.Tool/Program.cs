using PointMap.Tool;

return await CommandLine.RunAsync(args, Terminal.OfProcess());
