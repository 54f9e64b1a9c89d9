package org.parikhsmt.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.proof.dag.Claim;
import org.parikhsmt.proof.dag.Phrase;

/** A formula's literal in the search, or a constant, with the proof that the two are equivalent. */
final class Link {
  final int literal;
  private final int own;
  private final int image;
  private final Supplier<List<Claim>> premises;
  private final @Nullable Claim[] bridges = new Claim[2];

  /** The image is the search's literal as a literal of a phrase, or the constant. */
  Link(Phrase formula, int literal, int image, Supplier<List<Claim>> premises) {
    own = formula.literal();
    this.literal = literal;
    this.image = image;
    this.premises = premises;
  }

  /**
   * Adds the claim that the formula, with this low bit, implies its image; unless that is trivial.
   */
  void addBridge(int sign, List<Claim> claims) {
    if (image != own && (image ^ sign) != Forms.TRUE) {
      Claim bridge = bridges[sign];
      bridge =
          bridge != null
              ? bridge
              : image < 0
                  ? Claim.from(premises, own ^ sign ^ 1)
                  : Claim.from(premises, own ^ sign ^ 1, image ^ sign);
      bridges[sign] = bridge;
      claims.add(bridge);
    }
  }

  /** The premises, and after them both bridges. */
  List<Claim> after(List<Claim> others) {
    List<Claim> all = new ArrayList<>(others);
    addBridges(all);
    return all;
  }

  void addBridges(List<Claim> claims) {
    addBridge(0, claims);
    addBridge(1, claims);
  }
}
