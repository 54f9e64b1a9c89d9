package org.parikhsmt.term;

/** The number and sorts of the arguments that each operator takes. */
public final class Signatures {
  private Signatures() {}

  /** The sort that one argument must have, given the earlier ones. */
  public static Sort argumentSort(Op op, Expr[] args, int i) {
    return switch (op) {
      case NOT, AND, OR, XOR, IMPLIES -> Sort.BOOL;
      case EQ, DISTINCT -> args[0].sort();
      case ITE -> i == 0 ? Sort.BOOL : args[1].sort();
      default -> Sort.INT;
    };
  }

  /** The sort of the application. */
  static Sort check(Op op, Expr[] args) {
    int arity =
        switch (op) {
          case TRUE, FALSE, NUMBER, VARIABLE -> throw new SortException(op + " is no operator");
          case NOT, NEG, ABS -> 1;
          case ITE -> 3;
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
      Sort wanted = argumentSort(op, args, i);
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
      case ITE -> args[1].sort();
      case ADD, SUB, NEG, MUL, DIV, MOD, ABS -> Sort.INT;
      default -> Sort.BOOL;
    };
  }
}
