namespace Lumehop.Cli.Help;

/// <param name="names">The commands or options under the heading, in order, with spaces between them.</param>
internal sealed class HelpGroup(string heading, string names)
{
    public string Heading { get; } = heading;

    public string[] Names { get; } = names.Split(' ');
}
