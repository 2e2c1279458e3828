package dev.hashmark.maven.extension;

import dev.hashmark.maven.child.VariantChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.model.Profile;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.ProjectBuildingRequest;

/** What a variant changes in the way that Maven reads a pom. */
record ModelChange(String variant, Map<String, String> properties, List<String> profiles) {
  /** The id of the profile that carries the properties. */
  static final String PROFILE = "hashmark-variant";

  /** A profile's id, without the signs that {@code -P} allows before it. */
  static String idOf(String profile) {
    return profile.replaceFirst("^[-+!?]+", "");
  }

  /**
   * A copy of the user's request, as it would be with {@code -Djcp.variant}, {@code -P}, and the
   * properties in the pom.
   */
  ProjectBuildingRequest applyTo(ProjectBuildingRequest original) {
    ProjectBuildingRequest request = new DefaultProjectBuildingRequest(original);
    Properties user = new Properties();
    user.setProperty(VariantChoice.PROPERTY, variant);

    user.putAll(original.getUserProperties());
    request.setUserProperties(user);

    // An external profile overrides the pom's properties, and leaves its default profiles active.
    request.addProfile(carrier(Set.of()));

    List<String> active = new ArrayList<>(original.getActiveProfileIds());
    List<String> inactive = new ArrayList<>(original.getInactiveProfileIds());
    active.add(PROFILE);
    profiles.forEach(profile -> (deactivates(profile) ? inactive : active).add(idOf(profile)));
    request.setActiveProfileIds(active);
    request.setInactiveProfileIds(inactive);
    return request;
  }

  static boolean deactivates(String profile) {
    return profile.startsWith("!") || profile.startsWith("-");
  }

  /** The profile that carries the properties, less some. */
  Profile carrier(Set<String> leftOut) {
    Profile carrier = new Profile();
    carrier.setId(PROFILE);
    carrier.setSource("hashmark");
    properties.forEach(
        (name, value) -> {
          if (!leftOut.contains(name)) {
            carrier.addProperty(name, value);
          }
        });
    return carrier;
  }
}
