using Lumehop.Model;

namespace Lumehop.Planning.Instances;

/// <summary>Plans name requests by id, and searches by their place in <see cref="Problem.Requests"/>.</summary>
internal static class RequestIndex
{
    public static Dictionary<string, int> RequestIndices(this Problem problem) =>
        problem.Requests.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
}
