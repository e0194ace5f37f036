using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Lumehop.Tests.Support;

/// <summary>A Markdown page of the checkout, read as GitHub reads it.</summary>
internal sealed class ManualPage
{
    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document;

    /// <param name="name">Its path from the root of the checkout, or a full path.</param>
    public ManualPage(string name)
    {
        Text = File.ReadAllText(Repository.File(name));
        Folder = Path.GetDirectoryName(name)!;
        _document = Markdown.Parse(Text, Pipeline);
    }

    /// <summary>The README, the pages under docs/, and the READMEs of the examples.</summary>
    public static IEnumerable<string> Names => Directory.GetFiles(Repository.File("docs"), "*.md")
        .Concat(Directory.GetFiles(Repository.File("examples"), "README.md", SearchOption.AllDirectories))
        .Select(file => Path.GetRelativePath(Repository.File("."), file).Replace('\\', '/'))
        .Order(StringComparer.Ordinal)
        .Prepend("README.md");

    public string Text { get; }

    public string Folder { get; }

    public IEnumerable<ManualBlock> Blocks => _document.Descendants<CodeBlock>().Select(block =>
        new ManualBlock((block as FencedCodeBlock)?.Info ?? "", (block as FencedCodeBlock)?.Arguments ?? "", block.Lines.ToString()));

    public IEnumerable<string> InlineCode => _document.Descendants<CodeInline>().Select(code => code.Content);

    public IEnumerable<string> Anchors => _document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id!);

    public IEnumerable<string> RelativeLinks => _document.Descendants<LinkInline>()
        .Select(link => link.Url!)
        .Where(url => !url.Contains("://", StringComparison.Ordinal));
}

/// <param name="Mark">What follows the language on the fence.</param>
internal sealed record ManualBlock(string Language, string Mark, string Text)
{
    /// <summary>A line that ends in a backslash is joined to the next.</summary>
    public string[] Lines => Text.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
