package org.parikhsmt.term;

/** The number and sorts of the arguments that each operator takes. */
public final class Signatures {
  private Signatures() {}

  /** The sort that one argument must have, given the earlier ones. */
  public static Type argumentType(Op op, Expr[] args, int i) {
    return switch (op) {
      case NOT, AND, OR, XOR, IMPLIES -> Type.BOOL;
      case EQ, DISTINCT -> args[0].type();
      case ITE -> i == 0 ? Type.BOOL : args[1].type();
      case APPLY -> i == 0 ? args[0].type() : args[0].parameters().get(i - 1);
      default -> Type.INT;
    };
  }

  /**
   * The sort of the application. A declared sort passes for Int, so that rewriting can treat it as
   * that.
   */
  static Type check(Op op, Expr[] args) {
    int arity =
        switch (op) {
          case TRUE, FALSE, NUMBER, VARIABLE, FUNCTION ->
              throw new SortException(op + " is no operator");
          case NOT, NEG, ABS -> 1;
          case ITE -> 3;
          case APPLY -> 1 + args[0].parameters().size();
          case AND, OR, ADD -> args.length;
          case DISTINCT -> Math.max(2, args.length);
          default -> 2;
        };
    if (args.length != arity) {
      throw new SortException(
          op.symbol()
              + " takes "
              + arity
              + (arity == 1 ? " argument" : " arguments")
              + ", not "
              + args.length);
    }
    for (int i = 0; i < arity; i++) {
      Sort wanted = argumentType(op, args, i).sort;
      if (args[i].sort() != wanted) {
        throw new SortException(
            "argument "
                + (i + 1)
                + " of "
                + op.symbol()
                + " must be "
                + wanted.symbol()
                + ", not "
                + args[i].sort().symbol());
      }
    }
    return switch (op) {
      case ITE -> args[1].type();
      case APPLY -> args[0].type();
      case ADD, SUB, NEG, MUL, DIV, MOD, ABS -> Type.INT;
      default -> Type.BOOL;
    };
  }
}
