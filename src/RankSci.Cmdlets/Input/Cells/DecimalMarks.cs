using System.Globalization;
using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Gathers what one column's values say about its decimal mark, which is decided once all have been seen.</summary>
/// <param name="delimiter">That of the file, if the values come from one.</param>
internal sealed class DecimalMarks(CultureInfo? culture, char? delimiter)
{
    private const string Remedy = "Say how the numbers are written with -Culture: en-US for a decimal point, de-DE for a decimal comma.";

    private readonly char? _given = culture is null ? null : Of(culture);

    /// <summary>The first example of each kind, with its row.</summary>
    private string? _dot, _comma, _unsureDot, _unsureComma, _percent, _plain;

    private bool _hundreds;

    /// <summary>The mark, if the values show exactly one.</summary>
    public char? Evident => (_dot is null) == (_comma is null) ? null : _dot is null ? ',' : '.';

    /// <summary>
    /// 1.234 alone is a decimal, as nearly all programs write it. It is in doubt in a file with semicolons, and beside whole
    /// numbers such as 987, unless commas separate the file's fields.
    /// </summary>
    public bool DotsMayGroup => _unsureDot is not null && (delimiter == ';' || (_hundreds && delimiter != ','));

    public static char Of(CultureInfo culture) => culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.';

    /// <summary>Whether <see cref="Note"/> would learn nothing from a plain number whose mark is sure, and would not object.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Knows(double value, char mark) => _plain is not null && mark switch
    {
        '.' => _dot is not null,
        ',' => _comma is not null,
        _ => _hundreds || Math.Abs(value) is < 100 or >= 1000,
    };

    /// <summary>False if the number contradicts -Culture.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Note(in Reading reading, in Field field, long row)
    {
        if (reading.Mark == '\0')
        {
            _hundreds |= field.Number is null && Math.Abs(reading.Value) is >= 100 and < 1000;
        }
        else if (!reading.Unsure && _given is char given && reading.Mark != given)
        {
            return false;
        }
        else
        {
            ref string? example = ref reading.Unsure ? ref reading.Mark == '.' ? ref _unsureDot : ref _unsureComma : ref reading.Mark == '.' ? ref _dot : ref _comma;
            example ??= Example(field, row);
        }

        if (reading.Value != 0)
        {
            ref string? example = ref reading.Percent ? ref _percent : ref _plain;
            example ??= Example(field, row);
        }

        return true;
    }

    /// <exception cref="RankSciException">The column can be read in two ways.</exception>
    public char Decide(string column)
    {
        string? doubt = _percent is not null && _plain is not null ? $"mixes percentages, such as {_percent}, with plain numbers, such as {_plain}. Write all of them in one way."
            : _given is not null || Evident is not null ? null
            : _dot is not null ? $"has both a decimal point, in {_dot}, and a decimal comma, in {_comma}. Correct one of them. {Remedy}"
            : _unsureComma is not null || DotsMayGroup ? $"has numbers such as {_unsureComma ?? _unsureDot}, which could be decimals or thousands. {Remedy}"
            : null;
        return doubt is null ? _given ?? Evident ?? '.' : throw new RankSciException(Fault.AmbiguousNumber, $"{column} {doubt}");
    }

    private static string Example(in Field field, long row) => Invariant($"'{Labels.Excerpt(field.Text)}' (row {row})");
}
