using System.Globalization;
using Scoreline.Contracts;

namespace Scoreline.Models.Conditions;

/// <summary>Recursive descent, loosest first: or, and, not, comparison, sum, product, atom.</summary>
internal sealed class ConditionParser(string text)
{
    private const int MaxDepth = 32;
    private const int MaxOperators = 200;

    private static readonly HashSet<string> Keywords =
        new(["and", "or", "not", "in", "is", "between", "missing", "null", "true", "false"], StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, ComparisonOperator> Comparisons = new()
    {
        ["="] = ComparisonOperator.Equal,
        ["=="] = ComparisonOperator.Equal,
        ["!="] = ComparisonOperator.NotEqual,
        ["<>"] = ComparisonOperator.NotEqual,
        ["<"] = ComparisonOperator.Less,
        ["<="] = ComparisonOperator.LessOrEqual,
        [">"] = ComparisonOperator.Greater,
        [">="] = ComparisonOperator.GreaterOrEqual,
    };

    private readonly List<Token> tokens = Tokens.Of(text);
    private int next;
    private int depth;
    private int operators;

    private Token Current => tokens[next];

    public static bool IsKeyword(string word) => Keywords.Contains(word);

    public Test Parse()
    {
        var test = AsTest(Or());
        return Current.Kind == TokenKind.End ? test : throw Error("expected 'and', 'or' or the end");
    }

    private Node Or()
    {
        var node = And();
        while (Is("or"))
        {
            node = new OrTest(AsTest(node), AsTest(After(And)));
        }

        return node;
    }

    private Node And()
    {
        var node = Not();
        while (Is("and"))
        {
            node = new AndTest(AsTest(node), AsTest(After(Not)));
        }

        return node;
    }

    private Node Not() => Is("not") ? new NotTest(AsTest(After(Not))) : Comparison();

    private Node Comparison()
    {
        var left = Sum();
        if (Current.Kind == TokenKind.Symbol && Comparisons.TryGetValue(Current.Text, out var comparison))
        {
            return new ComparisonTest(AsTerm(left), comparison, AsTerm(After(Sum)));
        }

        var isMissingTest = Take("is");
        var negated = Take("not");
        if (isMissingTest && !Take("missing") && !Take("null"))
        {
            throw Error("expected 'missing'");
        }

        Test? test = isMissingTest ? new MissingTest(AsTerm(left))
            : Take("in") ? new InTest(AsTerm(left), Choices())
            : Take("between") ? Between(AsTerm(left))
            : null;
        return negated ? new NotTest(test ?? throw Error("expected 'in' or 'between'")) : test ?? left;
    }

    private AndTest Between(Term value)
    {
        var low = new ComparisonTest(value, ComparisonOperator.GreaterOrEqual, AsTerm(Sum()));
        Expect("and");
        return new AndTest(low, new ComparisonTest(value, ComparisonOperator.LessOrEqual, AsTerm(Sum())));
    }

    private List<Term> Choices()
    {
        Expect("(");
        var choices = new List<Term>();
        do
        {
            var start = Current;
            choices.Add(Atom() is Term literal and (NumberTerm or TextTerm)
                ? literal
                : throw Tokens.Error(text, start.Position, "expected a number, or a level in 'quotes'"));
        }
        while (Take(","));
        Expect(")");
        return choices;
    }

    private Node Sum()
    {
        var node = Product();
        while (Is("+") || Is("-"))
        {
            node = new ArithmeticTerm(AsTerm(node), Is("+") ? ArithmeticOperator.Add : ArithmeticOperator.Subtract, AsTerm(After(Product)));
        }

        return node;
    }

    private Node Product()
    {
        var node = Atom();
        while (Is("*") || Is("/"))
        {
            node = new ArithmeticTerm(AsTerm(node), Is("*") ? ArithmeticOperator.Multiply : ArithmeticOperator.Divide, AsTerm(After(Atom)));
        }

        return node;
    }

    private Node Atom()
    {
        if (Is("("))
        {
            var inner = After(Or);
            Expect(")");
            return inner;
        }

        if (Is("-") && tokens[next + 1].Kind != TokenKind.Number)
        {
            return new ArithmeticTerm(new NumberTerm(0), ArithmeticOperator.Subtract, AsTerm(After(Atom)));
        }

        var sign = Take("-") ? -1 : 1;
        Term term = Current.Kind switch
        {
            TokenKind.Number => double.Parse(Current.Text, CultureInfo.InvariantCulture) is var number && double.IsFinite(number)
                ? new NumberTerm(sign * number)
                : throw Error("this number is too large"),
            TokenKind.Text => new TextTerm(Current.Text),
            TokenKind.Word when Is("true") || Is("false") => new TextTerm(Current.Text.ToLowerInvariant()),
            TokenKind.Word when Is("missing") || Is("null") => throw Error("write 'is missing' or 'is not missing'"),
            TokenKind.Word when !IsKeyword(Current.Text) => new FieldTerm(Current.Text),
            TokenKind.Name when !string.IsNullOrWhiteSpace(Current.Text) => new FieldTerm(Current.Text),
            _ => throw Error("expected a column, a number, or a level in 'quotes'"),
        };
        next++;
        return term;
    }

    // Every operator passes through here, which bounds the height of the tree and so each recursion over it.
    private Node After(Func<Node> operand)
    {
        if (++depth > MaxDepth || ++operators > MaxOperators)
        {
            throw Error($"a condition may nest {MaxDepth} deep and have {MaxOperators} operators");
        }

        next++;
        var node = operand();
        depth--;
        return node;
    }

    private bool Is(string word) =>
        Current.Kind is TokenKind.Word or TokenKind.Symbol && Current.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private bool Take(string word)
    {
        var found = Is(word);
        next += found ? 1 : 0;
        return found;
    }

    private void Expect(string word)
    {
        if (!Take(word))
        {
            throw Error($"expected '{word}'");
        }
    }

    private Test AsTest(Node node) =>
        node as Test ?? throw Error("expected a comparison such as '< 18'; put a column name that has spaces in [brackets]");

    private Term AsTerm(Node node) => node as Term ?? throw Error("a comparison cannot be used as a value; join comparisons with 'and'");

    private InputException Error(string problem) => Tokens.Error(text, Current.Position, problem);
}
