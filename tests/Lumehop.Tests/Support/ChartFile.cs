using System.Xml.Linq;

namespace Lumehop.Tests.Support;

/// <summary>A chart that was saved as SVG. Plans are given by the full paths that its links lead to.</summary>
internal sealed class ChartFile(string path)
{
    private readonly XElement _svg = XElement.Load(path);

    public IEnumerable<string> Texts => _svg.Descendants(_svg.Name.Namespace + "text").Select(text => text.Value);

    public IEnumerable<XElement> Links => _svg.Descendants(_svg.Name.Namespace + "a");

    public IEnumerable<string> Plans => PlansOf(Links);

    public IEnumerable<string> RingedPlans => PlansOf(Links.Where(IsRinged));

    public static bool IsRinged(XElement link) => link.Elements().Any(shape => (string?)shape.Attribute("class") == "flattered");

    public static string Address(XElement link) => link.Attribute("href")!.Value;

    private IEnumerable<string> PlansOf(IEnumerable<XElement> links) => links
        .Select(link => Path.GetFullPath(Address(link), Path.GetDirectoryName(path)!))
        .Where(file => file.EndsWith(".json", StringComparison.Ordinal));
}
