using System.Text.RegularExpressions;

namespace Lumehop.Tests.Planning;

/// <summary>Keeps the folders of Lumehop.Planning in the layers that docs/architecture.md shows. The root may use them all.</summary>
public partial class LayerTests
{
    private const string Root = "the root";
    private const RegexOptions Options = RegexOptions.Multiline | RegexOptions.ExplicitCapture;
    private const int TimeoutMs = 10_000;

    private static readonly string Project = Repository.File("src/Lumehop.Planning");

    /// <summary>Each folder, and those that it may use. The lowest layers come first.</summary>
    private static readonly OrderedDictionary<string, string[]> MayUse = new()
    {
        ["Graphs"] = [],
        ["Instances"] = ["Graphs"],
        ["Routing"] = ["Graphs", "Instances"],
        ["Solutions"] = ["Instances"],
        ["Bounds"] = ["Graphs", "Instances", "Routing"],
        ["Grooming"] = ["Instances", "Routing", "Solutions"],
        ["Insertion"] = ["Graphs", "Instances", "Routing", "Solutions"],
        ["Search"] = ["Graphs", "Instances", "Routing", "Solutions", "Grooming", "Insertion"],
        ["Diagnosis"] = ["Graphs", "Instances", "Routing", "Solutions", "Insertion"],
        ["ThreePhase"] = ["Graphs", "Instances", "Routing", "Solutions", "Bounds", "Grooming", "Insertion", "Search", "Diagnosis"],
    };

    /// <summary>The released namespaces of types in ThreePhase/.</summary>
    private static readonly string[] PublicNamespaces = ["Assignment", "Regeneration"];

    public static TheoryData<string> Folders { get; } = new(MayUse.Keys);

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_folder_uses_only_those_that_the_table_allows(string folder)
    {
        string[] rootTypes = [.. Directory.GetFiles(Project, "*.cs").SelectMany(file => Captures(TypeDeclaration(), CodeOf(file)))];

        IEnumerable<string> breaches =
            from file in FilesOf(folder)
            from used in LayersUsedBy(CodeOf(file), rootTypes).Except([folder, .. MayUse[folder]])
            select $"{Path.GetRelativePath(Project, file)} uses {used}";

        Assert.Contains("PlanOptions", rootTypes);
        Assert.Empty(breaches);
    }

    /// <summary>A type in another folder's namespace could be used there with no using directive.</summary>
    [Theory]
    [MemberData(nameof(Folders))]
    public void A_file_is_in_the_namespace_of_its_folder(string folder) => Assert.All(
        FilesOf(folder),
        file => Assert.Equal([folder], Captures(NamespaceDeclaration(), CodeOf(file)).Select(FolderOf)));

    [Fact]
    public void The_table_has_no_cycle() => Assert.All(
        MayUse.Keys,
        folder => Assert.Empty(MayUse[folder].Except(MayUse.Keys.TakeWhile(lower => lower != folder))));

    [Fact]
    public void The_table_covers_every_folder()
    {
        IEnumerable<string> folders = new DirectoryInfo(Project).GetDirectories().Select(folder => folder.Name).Except(["bin", "obj"]);

        Assert.Equal(MayUse.Keys.Order(), folders.Where(folder => FilesOf(folder).Length > 0).Order());
    }

    [Theory]
    [InlineData("using Lumehop.Planning.Search.Sites;", "Search")]
    [InlineData("using static Lumehop.Planning.Instances.SearchParameters;", "Instances")]
    [InlineData("using Lumehop.Planning.Assignment.Lp;", "ThreePhase")]
    [InlineData("int most = Bounds.LowerBounds.Most;", "Bounds")]
    [InlineData("void Run(PlanOptions options);", Root)]
    public void Each_way_to_use_a_layer_is_seen(string code, string layer) => Assert.Equal([layer], LayersUsedBy(code, ["PlanOptions"]));

    private static IEnumerable<string> LayersUsedBy(string code, string[] rootTypes)
    {
        IEnumerable<string> imported = Captures(FullName(), code).Select(FolderOf);
        IEnumerable<string> qualified =
            from Match name in PartialName().Matches(code)
            let folder = FolderOf(name.Groups["name"].Value)
            where MayUse.ContainsKey(folder) && HasType(folder, name.Groups["member"].Value)
            select folder;
        bool usesRoot = Captures(Identifier(), code).Intersect(rootTypes).Any();
        return imported.Union(qualified).Union(usesRoot ? [Root] : []);
    }

    private static bool HasType(string folder, string name) => FilesOf(folder).Any(file => Path.GetFileNameWithoutExtension(file) == name);

    private static string FolderOf(string namespacePart) => PublicNamespaces.Contains(namespacePart) ? "ThreePhase" : namespacePart;

    private static string[] FilesOf(string folder) =>
        Directory.GetFiles(Path.Combine(Project, folder), "*.cs", SearchOption.AllDirectories);

    private static string CodeOf(string file) => CommentLine().Replace(File.ReadAllText(file), "");

    private static IEnumerable<string> Captures(Regex pattern, string code) =>
        pattern.Matches(code).Select(match => match.Groups["name"].Value);

    [GeneratedRegex(@"^\s*//.*", Options, TimeoutMs)]
    private static partial Regex CommentLine();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|record|struct|interface|enum) (?<name>[A-Z]\w*)", Options, TimeoutMs)]
    private static partial Regex TypeDeclaration();

    [GeneratedRegex(@"^namespace Lumehop\.Planning\.(?<name>\w+)", Options, TimeoutMs)]
    private static partial Regex NamespaceDeclaration();

    [GeneratedRegex(@"\bPlanning\.(?<name>\w+)", Options, TimeoutMs)]
    private static partial Regex FullName();

    [GeneratedRegex(@"(?<![\w.])(?<name>[A-Z]\w*)\.(?<member>\w+)", Options, TimeoutMs)]
    private static partial Regex PartialName();

    [GeneratedRegex(@"\b(?<name>[A-Z]\w*)", Options, TimeoutMs)]
    private static partial Regex Identifier();
}
