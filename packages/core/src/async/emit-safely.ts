/** Tells listeners of something. One that throws must not disturb the work that it was told of. */
export function emitSafely(emit: () => unknown): void {
  try {
    emit();
  } catch (error) {
    process.emitWarning(`A listener threw: ${String(error)}`, 'BeamstoreWarning');
  }
}
