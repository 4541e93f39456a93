// The passes of one frame, in order.
import type { Pipelines } from './pipelines';
import type { PreparedFrame, Scene } from './scene';
import { type Tally, count } from './services';
import type { Targets } from './targets';

export interface FramePasses {
  encoder: GPUCommandEncoder;
  scene: Scene;
  prepared: PreparedFrame;
  pipelines: Pipelines;
  targets: Targets;
  tally: Tally;
}

export function drawShadowMaps(
  { encoder, scene, prepared, pipelines, targets, tally }: FramePasses,
  bindGroup: GPUBindGroup,
): void {
  const { chunks, overlay, plan } = prepared;
  if (chunks.isEmpty && !overlay.castsShadows) return;
  for (const cascade of [0, 1] as const) {
    if (!plan.cascades[cascade]) continue;
    const pass = encoder.beginRenderPass({
      label: 'shadows',
      colorAttachments: [],
      depthStencilAttachment: {
        view: targets.shadowLayers[cascade],
        depthLoadOp: 'clear',
        depthClearValue: 1,
        depthStoreOp: 'store',
      },
    });
    pass.setBindGroup(0, bindGroup);
    pass.setBindGroup(1, overlay.bindGroup);
    chunks.drawShadows(pass, pipelines, cascade, tally);
    scene.overlay.drawShadows(pass, pipelines.factory, cascade, tally);
    pass.end();
  }
}

export function drawPicture(
  { encoder, scene, prepared, pipelines, targets, tally }: FramePasses,
  bindGroup: GPUBindGroup,
  target: GPUTextureView,
): void {
  const { chunks, overlay, plan } = prepared;
  const { factory } = pipelines;
  const keep = overlay.drawsAfter ? 'store' : 'discard';
  const color: GPURenderPassColorAttachment = targets.color
    ? { view: targets.color, resolveTarget: target, loadOp: 'clear', storeOp: keep }
    : { view: target, loadOp: 'clear', storeOp: 'store' };
  const pass = encoder.beginRenderPass({
    label: 'picture',
    colorAttachments: [color],
    depthStencilAttachment: { view: targets.depth, depthLoadOp: 'clear', depthClearValue: 0, depthStoreOp: keep },
  });
  pass.setBindGroup(0, bindGroup);
  pass.setBindGroup(1, overlay.bindGroup);
  // Near to far, so that what is hidden is never shaded.
  chunks.drawOpaque(pass, pipelines, tally);
  scene.far.draw(pass, pipelines, tally);
  pass.setPipeline(pipelines.get('sky'));
  pass.draw(3);
  count(tally, 1);
  chunks.drawTranslucent(pass, pipelines, tally);
  scene.overlay.draw(pass, factory, tally);
  pass.end();
  if (overlay.drawsAfter) scene.overlay.drawAfter({ encoder, color, depth: targets.depth, factory, plan });
}
