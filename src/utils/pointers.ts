/** How far a press may travel, in CSS px, and still be a click. Fingers wobble more. */
export function clickSlop(pointerType: string): number {
  return pointerType === 'touch' ? 10 : pointerType === 'pen' ? 6 : 4;
}

export function capturePointer(element: Element, pointerId: number): void {
  try {
    element.setPointerCapture(pointerId);
  } catch {
    // An event that a script made up has no real pointer.
  }
}
