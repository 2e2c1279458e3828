package dev.hashmark.maven.pom;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Profile;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.inheritance.DefaultInheritanceAssembler;
import org.apache.maven.model.profile.DefaultProfileInjector;

/**
 * A module's pom as written, and then its ancestors. It merges them as Maven would, but resolves no
 * expression, and leaves the profiles open that the variant does not decide.
 *
 * @param local how many of the poms are files of the project, and not from a repository
 */
public record Lineage(List<Model> poms, int local, ProfileChoice profiles) {
  /** All of them, with the variant's profiles. */
  Model asBuilt() {
    return merge(poms.size(), this::withVariantsProfiles);
  }

  /** All of them, with the profiles that a consumer of the user's pom would get. */
  Model asConsumed() {
    return merge(poms.size(), this::withConsumersProfiles);
  }

  /** The module's pom, with those ancestors that could describe another variant. */
  Model toPublish() {
    return merge(depth(), this::withVariantsProfiles);
  }

  /** How many poms of the lineage go into the result. The next one stays its parent. */
  private int depth() {
    int depth = local;
    for (int i = local; i < poms.size(); i++) {
      Model pom = poms.get(i);
      if (pom.getProfiles().stream()
          .anyMatch(
              profile -> profiles.decides(profile) && !profiles.isSameForConsumer(profile, pom))) {
        depth = i + 1;
      }
    }
    return depth;
  }

  /** The first poms of the lineage as one. Maven does not pass profiles on, so this does. */
  private Model merge(int depth, UnaryOperator<Model> settle) {
    Model merged = settle.apply(poms.get(depth - 1));
    Parent parent = merged.getParent();
    for (int i = depth - 2; i >= 0; i--) {
      Model child = settle.apply(poms.get(i));
      List<Profile> all = new ArrayList<>(child.getProfiles());
      for (Profile inherited : merged.getProfiles()) {
        Profile copy = inherited.clone();
        if (all.stream().anyMatch(own -> own.getId().equals(copy.getId()))) {
          copy.setId(copy.getId() + "-of-" + poms.get(i + 1).getArtifactId());
        }
        copy.setModules(new ArrayList<>());
        all.add(0, copy);
      }
      new DefaultInheritanceAssembler()
          .assembleModelInheritance(
              child, merged, new DefaultModelBuildingRequest(), problem -> {});
      child.setProfiles(all);
      merged = child;
    }
    merged.setParent(parent == null ? null : parent.clone());
    return merged;
  }

  private Model withVariantsProfiles(Model pom) {
    return settle(pom, profile -> profiles.isActive(profile, pom));
  }

  /** Where a consumer may differ from the variant, this assumes that it does. */
  private Model withConsumersProfiles(Model pom) {
    return settle(
        pom,
        profile -> profiles.isActive(profile, pom) == profiles.isSameForConsumer(profile, pom));
  }

  private Model settle(Model pom, Predicate<Profile> isActive) {
    Model copy = pom.clone();
    List<Profile> open = new ArrayList<>();
    for (Profile profile : pom.getProfiles()) {
      if (!profiles.decides(profile)) {
        open.add(profile.clone());
      } else if (isActive.test(profile)) {
        new DefaultProfileInjector()
            .injectProfile(copy, profile.clone(), new DefaultModelBuildingRequest(), problem -> {});
      }
    }
    copy.setProfiles(open);
    return copy;
  }
}
