using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Lumehop.Tests.Core;

public class NoticeTests
{
    private static readonly string Notices = File.ReadAllText(Repository.File("THIRD-PARTY-NOTICES.md"));

    private static IEnumerable<string[]> PackageRows =>
        Notices.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(line => line.Split(" | "));

    [Fact]
    public void The_notices_name_exactly_the_packages_in_the_tool_with_their_versions()
    {
        IEnumerable<string> noticed = PackageRows.SelectMany(row => row[0].Split(','), (row, id) => $"{id.Trim('|', ' ', '`')} {row[1]}");

        Assert.Equal(BundledPackages().Order(StringComparer.Ordinal), noticed.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Each_package_has_a_licence_text()
    {
        Assert.NotEmpty(PackageRows);
        Assert.All(PackageRows, row => Assert.Contains("](licences/", row[2], StringComparison.Ordinal));
    }

    [Fact]
    public void The_licence_texts_are_exactly_those_that_the_notices_link_to()
    {
        IEnumerable<string> linked = Notices.Split("](licences/").Skip(1).Select(rest => rest.Split(')')[0]).Distinct();
        IEnumerable<string> kept = new DirectoryInfo(Repository.File("licences")).EnumerateFiles().Select(file => file.Name);

        Assert.Equal(kept.Order(StringComparer.Ordinal), linked.Order(StringComparer.Ordinal));
    }

    private static IEnumerable<string> BundledPackages()
    {
        HashSet<string?> buildOnly =
        [
            .. XDocument.Load(Repository.File("Directory.Build.props")).Descendants("PackageReference")
                .Where(reference => reference.Attribute("PrivateAssets")?.Value is "all")
                .Select(reference => reference.Attribute("Include")?.Value),
        ];
        JsonNode locked = JsonNode.Parse(File.ReadAllText(Repository.File("src/Lumehop.Cli/packages.lock.json")))!;
        return locked["dependencies"]!.AsObject()
            .SelectMany(framework => framework.Value!.AsObject())
            .Where(package => package.Value!["resolved"] is not null && !buildOnly.Contains(package.Key))
            .Select(package => $"{package.Key} {package.Value!["resolved"]}");
    }
}
