using Lumehop.Cli;
using Lumehop.Cli.Output;

using WarmUp? warmUp = WarmUp.For(args);
return App.Run(args, new Terminal(Console.Out, Console.Error) { CanAnimate = !Console.IsErrorRedirected }, CancellationToken.None);
