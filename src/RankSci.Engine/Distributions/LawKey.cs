using System.Globalization;
using System.Text;

namespace RankSci.Distributions;

/// <summary>Names a design in full, so that its null law can be looked up.</summary>
internal static class LawKey
{
    public static string Of(IReadOnlyList<Contrast> rows, int[] sizes)
    {
        var key = new StringBuilder().AppendJoin(',', sizes);
        foreach (Contrast row in rows)
        {
            key.Append(';');
            foreach (int g in row.Support)
            {
                key.Append(CultureInfo.InvariantCulture, $"{g}:{row.Weights[g]} ");
            }
        }

        return key.ToString();
    }
}
