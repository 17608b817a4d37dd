package dev.multibeam.format.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads an expression with Java's operators, except that bit operators bind tighter than comparisons. */
final class ExpressionParser {
    private static final Pattern TOKEN = Pattern.compile("[\\w.@]+|&&|\\|\\||>>|[=!<>]=|.");

    /** From the loosest to the tightest. */
    private static final List<Set<String>> LEVELS = List.of(
            Set.of("||"),
            Set.of("&&"),
            Set.of("==", "!=", "<", "<=", ">", ">="),
            Set.of("&"),
            Set.of(">>"),
            Set.of("+", "-"),
            Set.of("*", "/", "%"));

    private final Deque<String> tokens = new ArrayDeque<>();
    private final ToIntFunction<String> slots;

    private ExpressionParser(String text, ToIntFunction<String> slots) {
        TOKEN.matcher(text).results().map(MatchResult::group).forEach(tokens::add);
        this.slots = slots;
    }

    /** @param slots tells where a walk keeps the value of a name */
    static Expression parse(String text, ToIntFunction<String> slots) {
        ExpressionParser parser = new ExpressionParser(text, slots);
        Expression expression = parser.choice();
        if (!parser.tokens.isEmpty()) {
            throw new IllegalArgumentException("unexpected " + parser.tokens.getFirst());
        }
        return expression;
    }

    private Expression choice() {
        Expression condition = binary(0);
        if (!"?".equals(tokens.peek())) {
            return condition;
        }
        expect("?");
        Expression yes = choice();
        expect(":");
        Expression no = choice();
        return walk -> condition.holds(walk) ? yes.of(walk) : no.of(walk);
    }

    private Expression binary(int level) {
        if (level == LEVELS.size()) {
            return operand();
        }
        Expression result = binary(level + 1);
        while (!tokens.isEmpty() && LEVELS.get(level).contains(tokens.getFirst())) {
            DoubleBinaryOperator operator = operator(tokens.pop());
            Expression left = result;
            Expression right = binary(level + 1);
            result = walk -> operator.applyAsDouble(left.of(walk), right.of(walk));
        }
        return result;
    }

    private static DoubleBinaryOperator operator(String symbol) {
        return switch (symbol) {
            case "||" -> (a, b) -> Expression.isTrue(a) || Expression.isTrue(b) ? 1 : 0;
            case "&&" -> (a, b) -> Expression.isTrue(a) && Expression.isTrue(b) ? 1 : 0;
            case "==" -> (a, b) -> a == b ? 1 : 0;
            case "!=" -> (a, b) -> a != b ? 1 : 0;
            case "<" -> (a, b) -> a < b ? 1 : 0;
            case "<=" -> (a, b) -> a <= b ? 1 : 0;
            case ">" -> (a, b) -> a > b ? 1 : 0;
            case ">=" -> (a, b) -> a >= b ? 1 : 0;
            case "&" -> (a, b) -> (double) ((long) a & (long) b);
            case ">>" -> (a, b) -> (double) ((long) a >> (int) b);
            case "+" -> Double::sum;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            default -> (a, b) -> a % b;
        };
    }

    private Expression operand() {
        String token = tokens.pop();
        return switch (token) {
            case "(" -> {
                Expression inner = choice();
                expect(")");
                yield inner;
            }
            case "!" -> {
                Expression inner = operand();
                yield walk -> inner.holds(walk) ? 0 : 1;
            }
            case "-" -> {
                Expression inner = operand();
                yield walk -> -inner.of(walk);
            }
            case "null" -> walk -> Double.NaN;
            case "left" -> Walk::left;
            default -> value(token);
        };
    }

    private Expression value(String token) {
        if (Character.isDigit(token.charAt(0))) {
            double number = Double.parseDouble(token);
            return walk -> number;
        }
        int at = token.indexOf('@');
        if (at > 0) {
            NumberType type = NumberType.valueOf(token.substring(0, at).toUpperCase(Locale.ROOT));
            int ahead = Integer.parseInt(token.substring(at + 1));
            return walk -> walk.peek(type, ahead);
        }
        int slot = slots.applyAsInt(token);
        return walk -> walk.get(slot);
    }

    private void expect(String token) {
        if (!token.equals(tokens.poll())) {
            throw new IllegalArgumentException("expected " + token);
        }
    }
}
