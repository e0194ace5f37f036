using Lumehop.Cli;
using Lumehop.Cli.Output;

return App.Run(args, new Terminal(Console.Out, Console.Error) { CanAnimate = !Console.IsErrorRedirected }, CancellationToken.None);
