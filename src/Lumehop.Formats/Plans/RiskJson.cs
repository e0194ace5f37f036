using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Plans;

/// <summary>A risk in a plan file, such as one that a working path and its backup share.</summary>
internal static class RiskJson
{
    public static void WriteMembers(JsonLayout json, Risk risk)
    {
        json.Text("kind", KebabCase.Of(risk.Kind));
        json.Text("id", risk.Id);
    }

    public static Risk Read(JsonItem item)
    {
        JsonFields fields = item.Fields();
        return new Risk(fields.Required("kind").Choice<RiskKind>(), fields.Required("id").Text());
    }
}
