package org.parikhsmt.smtlib.parse;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.parikhsmt.limit.Heap;
import org.parikhsmt.limit.TooLarge;
import org.parikhsmt.linear.Leaves;
import org.parikhsmt.smtlib.parse.Macro.Call;
import org.parikhsmt.term.Expr;
import org.parikhsmt.term.Exprs;
import org.parikhsmt.term.Trait;
import org.parikhsmt.term.Walk;

/** Applies defined functions, each to the same arguments only once, on an explicit stack. */
final class Expander {
  /** The subterms that one command may make by expansion, beyond one for each of its bytes. */
  static final int MAX_STEPS = 2_000_000;

  private final Exprs exprs;
  private final Heap heap;
  private Map<Call, Expr> results = new HashMap<>();
  private long allowance;

  Expander(Exprs exprs, Heap heap) {
    this.exprs = exprs;
    this.heap = heap;
  }

  void beginCommand(int bytes) {
    allowance = (long) MAX_STEPS + bytes;
  }

  /** Lets go of the results so far. */
  void forget() {
    if (!results.isEmpty()) {
      results = new HashMap<>();
    }
  }

  Expr expand(Call root) {
    Expr result = results.get(root);
    Deque<Frame> frames = new ArrayDeque<>();
    if (result == null) {
      frames.push(new Frame(root));
    }
    while (result == null || !frames.isEmpty()) {
      Frame frame = frames.element();
      Macro macro = frame.call.macro();
      if (frame.next == macro.steps.size()) {
        result = frame.image(macro.body);
        results.put(frame.call, result);
        frames.pop();
        continue;
      }
      Expr step = macro.steps.get(frame.next);
      Call inner = macro.calls.get(step);
      Expr[] args = frame.images(inner == null ? step.args() : inner.arguments());
      Expr image;
      if (step.bindingDepth() >= 0) {
        image = exprs.boundVariable(step.name(), step.sort(), frame.depth + step.bindingDepth());
      } else if (inner == null) {
        image = exprs.applyBounded(step.builtin(), step.indices(), args);
      } else {
        for (int i = 0; i < args.length; i++) {
          args[i] = Leaves.collected(args[i], exprs);
        }
        Call call = new Call(inner.macro(), Arrays.asList(args));
        image = results.get(call);
        if (image == null) {
          frames.push(new Frame(call));
          continue;
        }
      }
      frame.images.put(step, image);
      frame.next++;
      heap.charge();
      allowance -= image.isNumber() ? 1 + image.number().bitLength() / 256 : 1 + args.length / 8;
      if (allowance < 0) {
        throw new TooLarge("the defined functions expand to more than " + MAX_STEPS + " subterms");
      }
    }
    return result;
  }

  /** A call under way. */
  private static final class Frame {
    final Call call;
    final Map<Expr, Expr> images = new HashMap<>();
    int next;

    /**
     * The body's quantifiers move this much deeper, so as to capture no variable of an argument.
     */
    int depth;

    Frame(Call call) {
      this.call = call;
      Set<Expr> seen = new HashSet<>();
      for (Expr argument : call.macro().binds ? call.arguments() : List.<Expr>of()) {
        Walk.postOrder(
            argument, e -> !e.contains(Trait.BOUND_VARIABLE) || seen.contains(e), seen::add);
      }
      for (Expr e : seen) {
        depth = Math.max(depth, 1 + e.bindingDepth());
      }
      for (int i = 0; i < call.arguments().size(); i++) {
        images.put(call.macro().parameters.get(i), call.arguments().get(i));
      }
    }

    Expr image(Expr e) {
      return images.getOrDefault(e, e);
    }

    Expr[] images(List<Expr> terms) {
      Expr[] result = new Expr[terms.size()];
      for (int i = 0; i < result.length; i++) {
        result[i] = image(terms.get(i));
      }
      return result;
    }
  }
}
