using System.Text;
using Lumehop.Formats;

namespace Lumehop.Tests.Formats;

public sealed class FileTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    public void Text_reads_the_same_in_each_usual_encoding(int codePage, bool withMark)
    {
        const string Text = "name\nZürich\nŠibenik\n";
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        Assert.Equal(Text, InputFile.Decode("nodes.csv", [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)]));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        string path = _files.Write("large.csv", new string('x', (1 << 20) + 1));

        InputException fault = Assert.Throws<InputException>(() => InputFile.ReadBytes(path, mostMegabytes: 1));

        Assert.Contains("larger than the limit of 1 MB", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_write_that_fails_halfway_leaves_the_earlier_file_and_nothing_else()
    {
        string path = _files.Write("plan.json", "earlier");

        Assert.Throws<InputException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("The disk is full.");
        }));

        Assert.Equal("earlier", File.ReadAllText(path));
        Assert.Equal(["links.csv", "plan.json", "traffic.csv"], _files.FileNames);
    }

    [Fact]
    public void A_symbolic_link_is_the_file_that_it_leads_to()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege there.");
        string link = File.CreateSymbolicLink(_files.PathOf("alias.csv"), _files.Links).FullName;

        Assert.True(AtomicFile.IsSameFile(link, _files.Links));
        Assert.False(AtomicFile.IsSameFile(link, _files.Traffic));
    }

    [Theory]
    [InlineData("Lyno", "Lyon")]
    [InlineData("PARIS", "Paris")]
    [InlineData("Frankfrt", "Frankfurt")]
    [InlineData("Oslo", null)]
    [InlineData("Z", null)]
    public void Only_a_close_name_is_suggested(string typed, string? expected) =>
        Assert.Equal(expected, NearestName.Find(typed, ["A", "Paris", "Lyon", "Frankfurt"]));
}
