namespace Lumehop.Tests.Manual;

public class LinkTests
{
    [Fact]
    public void Every_relative_link_and_anchor_resolves()
    {
        IEnumerable<string> broken = ManualPage.Names.SelectMany(name =>
            new ManualPage(name).RelativeLinks.Where(link => !Resolves(name, link)).Select(link => $"{name}: {link}"));

        Assert.Equal("", string.Join('\n', broken));
    }

    [Fact]
    public void The_readme_links_to_every_page()
    {
        IEnumerable<string> linked = new ManualPage("README.md").RelativeLinks.Select(link => link.Split('#')[0]);

        Assert.Empty(ManualPage.Names.Except([.. linked, "README.md"]));
    }

    private static bool Resolves(string page, string link)
    {
        string[] parts = link.Split('#');
        string target = Repository.File(parts[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]));
        return Path.Exists(target) && (parts is not [_, var anchor] || new ManualPage(target).Anchors.Contains(anchor));
    }
}
