package org.epitome.api;

import java.io.IOException;
import java.io.NotSerializableException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epitome.compute.bsp.UserCode;
import org.epitome.compute.quotients.refinement.EdgeDirection;
import org.epitome.compute.quotients.refinement.RefinementRule;
import org.epitome.compute.quotients.refinement.Signer;
import org.epitome.coordinator.quotients.ByRefinement;
import org.epitome.coordinator.quotients.Criterion;

/**
 * A user's {@link Equivalence}, packed to travel.
 *
 * @param name that of its class or, for a lambda, of the class that declares it
 */
record CustomEquivalence(
    String name, List<EdgeDirection> directions, UserCode code, Set<Class<?>> classes)
    implements Definition {

  /** Packs it and unpacks it once, so that an embedded run refuses what a cluster would. */
  static CustomEquivalence of(Equivalence equivalence) {
    Class<?> type = equivalence.getClass();
    String name = (type.isHidden() ? type.getNestHost() : type).getName();
    EquivalenceSigner signer = new EquivalenceSigner(equivalence);
    Set<Class<?>> classes = new LinkedHashSet<>();
    try {
      UserCode code = UserCode.of(signer, type.getClassLoader(), classes::add);
      code.copy(Signer.class);
      classes.removeIf(one -> one.isArray() || one == EquivalenceSigner.class || isOfJdk(one));
      return new CustomEquivalence(name, signer.directions(), code, classes);
    } catch (NotSerializableException e) {
      throw new IllegalArgumentException(
          "the equivalence "
              + name
              + " cannot be copied to the shards: it holds a "
              + e.getMessage()
              + ", which is not Serializable. An inner class holds the object around it",
          e);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "the equivalence " + name + " cannot be copied to the shards: " + e.getMessage(), e);
    }
  }

  private static boolean isOfJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  @Override
  public String label() {
    return "custom";
  }

  @Override
  public boolean hasRounds() {
    return true;
  }

  @Override
  public boolean seesTypes() {
    return true;
  }

  @Override
  public Optional<String> className() {
    return Optional.of(name);
  }

  @Override
  public Criterion criterion(int depth, boolean ignoreTypes) {
    return new ByRefinement(new RefinementRule(null, directions, ignoreTypes, false), depth, code);
  }
}
