using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>What the bytes of a variable hold. SAS stores dates and times as numbers, and only their formats tell them apart.</summary>
internal enum SasType
{
    Text,
    Number,

    /// <summary>Days since 1960.</summary>
    Date,

    /// <summary>Seconds since 1960.</summary>
    DateTime,

    /// <summary>Seconds.</summary>
    Time,
}

/// <summary>One column of a SAS transport file.</summary>
/// <param name="Offset">Of its first byte within a row.</param>
internal sealed partial record TransportVariable(string Name, SasType Type, int Length, int Offset)
{
    private const int Numeric = 1, Character = 2;
    private const int ShortestNumber = 2, LongestNumber = 8;

    /// <summary>From a NAMESTR record. Null if that is damaged.</summary>
    public static TransportVariable? Parse(ReadOnlySpan<byte> record, Encoding encoding)
    {
        int type = BinaryPrimitives.ReadInt16BigEndian(record);
        int length = BinaryPrimitives.ReadInt16BigEndian(record[4..]);
        string name = Labels.Clean(encoding.GetString(record[8..16]));
        string format = Labels.Clean(Encoding.ASCII.GetString(record[56..64])).ToUpperInvariant();
        int offset = BinaryPrimitives.ReadInt32BigEndian(record[84..]);
        return type switch
        {
            _ when name.Length == 0 => null,
            Character when length > 0 => new(name, SasType.Text, length, offset),
            Numeric when length is >= ShortestNumber and <= LongestNumber => new(name, TypeOf(format), length, offset),
            _ => null,
        };
    }

    /// <summary>
    /// IBM's hexadecimal floating point: a sign, a power of 16 in excess 64, and a fraction of 56 bits. A short number lacks its
    /// last bytes. Null for a missing value, which is one of the characters . _ and A to Z before a fraction of zero.
    /// </summary>
    public static double? Number(ReadOnlySpan<byte> bytes)
    {
        const int FractionBits = 56, Excess = 64;
        Span<byte> whole = stackalloc byte[LongestNumber];
        bytes.CopyTo(whole);
        long fraction = BinaryPrimitives.ReadInt64BigEndian(whole) & ((1L << FractionBits) - 1);
        if (fraction == 0)
        {
            return (char)bytes[0] is '.' or '_' or (>= 'A' and <= 'Z') ? null : 0;
        }

        bool isNegative = bytes[0] >= 0x80;
        int power = (bytes[0] & 0x7F) - Excess;
        double size = Math.ScaleB(fraction, 4 * power - FractionBits);
        return isNegative ? -size : size;
    }

    /// <summary>A date or time is written as a workbook's is. One outside the calendar stays a number.</summary>
    public Field Shown(double number)
    {
        const double SecondsOfDay = 86_400, MostSeconds = 1900 * 365 * SecondsOfDay;
        double seconds = Type == SasType.Date ? Math.Floor(number) * SecondsOfDay : number;
        if (Type == SasType.Number || Math.Abs(seconds) > MostSeconds)
        {
            return new(number);
        }

        TimeSpan time = TimeSpan.FromMilliseconds(Math.Round(1000 * seconds));
        return Type == SasType.Time ? new(Field.Clock(time)) : Field.Of(new DateTime(1960, 1, 1) + time);
    }

    private static SasType TypeOf(string format) =>
        DateTimeFormat().IsMatch(format) ? SasType.DateTime
        : DateFormat().IsMatch(format) ? SasType.Date
        : TimeFormat().IsMatch(format) ? SasType.Time
        : SasType.Number;

    [GeneratedRegex(@"^(DATETIME|DATEAMPM|MDYAMPM|DTDATE|NLDATM|(E|B|IS)8601D[TNZ])[\d.]*$", RegexOptions.ExplicitCapture)]
    private static partial Regex DateTimeFormat();

    [GeneratedRegex(
        @"^(DATE|(DDMMYY|MMDDYY|YYMMDD)[BCDNPS]?|MONYY|YYMON|JULIAN|NLDATE|(WORD|WEEK)DAT[EX]|(E|B|IS)8601DA)[\d.]*$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex DateFormat();

    [GeneratedRegex(@"^(TIME|TIMEAMPM|TOD|HHMM|(E|B|IS)8601TM)[\d.]*$", RegexOptions.ExplicitCapture)]
    private static partial Regex TimeFormat();
}
