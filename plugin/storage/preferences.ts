import { NewerVersionError } from '../../shared/protocol/schema.js';
import {
  decodePreferences,
  encodePreferences,
  type Preferences,
  type SavingMoment,
  type Settings,
  settingsSavedOn,
} from '../../shared/protocol/settings.js';
import { toast } from '../base/toasts.js';

const KEY = 'preferences';

/** The settings and the panel's size, kept in `clientStorage`. */
export class PreferenceStore {
  private saving: Promise<void> = Promise.resolve();
  private unsaved = false;
  private warned = false;

  private constructor(
    private preferences: Preferences,
    /** False when the defaults stand in for what could not be read. The user has been told. */
    readonly intact: boolean,
  ) {}

  static async load(): Promise<PreferenceStore> {
    let stored: unknown;
    try {
      stored = await figma.clientStorage.getAsync(KEY);
      return new PreferenceStore(decodePreferences(stored), true);
    } catch (error) {
      const isNewer = error instanceof NewerVersionError;
      toast(`${isNewer ? error.message : 'The saved settings could not be read.'} These are the defaults.`);
      const store = new PreferenceStore(decodePreferences(undefined), false);
      // A newer version's settings stay until the user chooses others.
      if (stored !== undefined && !isNewer) store.update({});
      return store;
    }
  }

  get current(): Preferences {
    return this.preferences;
  }

  /** A burst of changes, as from dragging, is saved once the save under way has ended. */
  update(change: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...change };
    if (this.unsaved) return;
    this.unsaved = true;
    this.saving = this.saving.then(() => this.save());
  }

  /** Saves those of `settings` whose moment this is, if any has changed. */
  saveSettings(moment: SavingMoment, settings: Settings): void {
    const saved = this.preferences.settings;
    const next = { ...saved, ...settingsSavedOn(moment, settings) };
    if (JSON.stringify(next) !== JSON.stringify(saved)) this.update({ settings: next });
  }

  /** Resolves when every change so far is saved, or has failed to be. */
  flush(): Promise<void> {
    return this.saving;
  }

  private async save(): Promise<void> {
    this.unsaved = false;
    try {
      await figma.clientStorage.setAsync(KEY, encodePreferences(this.preferences));
    } catch {
      if (!this.warned) toast('Figma could not save the settings. They hold until Batten is closed.');
      this.warned = true;
    }
  }
}
