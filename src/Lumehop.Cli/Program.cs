using Lumehop.Cli;
using Lumehop.Cli.Output;

using StartupProfile? profile = StartupProfile.For(args);
return App.Run(args, new Terminal(Console.Out, Console.Error) { CanAnimate = !Console.IsErrorRedirected }, CancellationToken.None);
