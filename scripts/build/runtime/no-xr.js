// In the standalone bundle this stands in for three's XRManager. A WebXR session needs three's own
// frame loop, which the kit replaces, so those 5 kB could never run.
export default class XRManager {
  enabled = false;
  isPresenting = false;

  getEnvironmentBlendMode() {
    return undefined;
  }
}
