using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace RankSci.Input;

/// <summary>Where the rows of a SAS data set lie in its file.</summary>
internal sealed record TransportLayout(string Name, TransportVariable[] Variables, long Start, long Rows, int RowLength);

/// <summary>One data set of a SAS transport file. The names are row 0, so that the others count as they do in SAS.</summary>
internal sealed class TransportTable(Stream stream, TransportLayout layout, Encoding encoding, CancellationToken token) : Table
{
    private readonly TransportVariable[] _variables = layout.Variables;
    private byte[] _row = [];

    /// <summary>Each text of the row that was asked for, at the offset of its bytes.</summary>
    private char[] _texts = [];

    public override int Width => _variables.Length;

    public override string SheetName => layout.Name;

    public override string Description => $"SAS data set '{layout.Name}'";

    public override double Share => (double)Number / Math.Max(1, layout.Rows);

    public override bool IsNearEnd => Number + LastRows >= layout.Rows;

    public override bool HasValues => layout.Rows > 0;

    public override bool HoldsOnlyData => true;

    /// <summary>SEND flags a result that is to be left out of all calculations. Whether to do so is for the study's director.</summary>
    public override IEnumerable<Notice> Notices
    {
        get
        {
            int flag = Array.FindIndex(_variables, variable => variable.Name.EndsWith("EXCLFL", StringComparison.OrdinalIgnoreCase));
            long flagged = 0;
            for (Rewind(); flag >= 0 && Read();)
            {
                flagged += this[flag].Text is "Y" ? 1 : 0;
            }

            if (flagged == 0)
            {
                return [];
            }

            string name = Typing.Of(_variables[flag].Name);
            string text = $"{Prose.Count(flagged, "row")} that the laboratory flagged for exclusion read with the others.";
            return [new("flagged rows", text, $"To leave out such rows, pipe Import-RankData through Where-Object {name} -NE Y.")];
        }
    }

    public override Field this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            if (column >= Width)
            {
                return default;
            }

            TransportVariable variable = _variables[column];
            if (Number == 0)
            {
                return new(variable.Name);
            }

            ReadOnlySpan<byte> bytes = _row.AsSpan(variable.Offset, variable.Length);
            if (variable.Type != SasType.Text)
            {
                return TransportVariable.Number(bytes) is double number ? variable.Shown(number) : default;
            }

            Span<char> text = _texts.AsSpan(variable.Offset, variable.Length);
            bool isAscii = Ascii.ToUtf16(bytes.TrimEnd((byte)' '), text, out int length) == OperationStatus.Done;
            return isAscii ? new(text[..length]) : new(encoding.GetString(bytes));
        }
    }

    public override ColumnKind KindOf(int column) => column < Width ? ColumnKind.Plain : ColumnKind.Unknown;

    public override long CountCells(long most) => layout.Rows * Width;

    public override bool Read()
    {
        token.ThrowIfCancellationRequested();
        if (++Number > 0 && Number <= layout.Rows)
        {
            stream.ReadExactly(_row);
        }

        return Number <= layout.Rows;
    }

    public override void Rewind()
    {
        // A data set without rows may claim any length for them.
        if (HasValues && _row.Length == 0)
        {
            (_row, _texts) = (new byte[layout.RowLength], new char[layout.RowLength]);
        }

        (stream.Position, Number) = (layout.Start, -1);
    }

    public override void Dispose()
    {
    }
}
