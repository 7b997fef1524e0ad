import type { Setup } from "../../../report/setup/setup";

export interface ControlsProps<Options> {
  setup: Setup;
  options: Options;
  /** Changes options, and saves them in the workbook. */
  change(changes: Partial<Options>): void;
}
