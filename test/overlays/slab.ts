const SLAB = /* wgsl */ `
  @group(0) @binding(0) var<uniform> camera: array<vec4f, 5>;
  @group(0) @binding(1) var depth: texture_depth_2d;

  @vertex fn corner(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    let side = vec2f(vec2u(index % 2, index / 2)) * 2 - 1;
    let position = camera[4].xyz + vec3f(26 * side.x, 8 * side.x, 8 * side.y);
    return mat4x4f(camera[0], camera[1], camera[2], camera[3]) * vec4f(position, 1);
  }
  @fragment fn plain() -> @location(0) vec4f {
    return vec4f(1, 0, 1, 1);
  }
  @fragment fn probing(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    return vec4f(f32(pixel.z > textureLoad(depth, vec2u(pixel.xy), 0)), 0, 1, 1);
  }`;

/** A magenta slab, three cells long, whose west half lies under `center`. With `probes`, its buried part shows in blue. */
export function drawSlab(frame, center, probes) {
  const { device, pass, format, depthFormat, sampleCount, depth, eye, viewProjection } = frame;
  const module = device.createShaderModule({ code: SLAB });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, entryPoint: probes ? 'probing' : 'plain', targets: [{ format }] },
    primitive: { topology: 'triangle-strip' },
    depthStencil: { format: depthFormat, depthWriteEnabled: !probes, depthCompare: probes ? 'always' : 'greater' },
    multisample: { count: sampleCount },
  });
  const camera = Float32Array.of(...viewProjection, ...center.map((value, axis) => value - eye[axis]), 0);
  const buffer = device.createBuffer({
    size: camera.byteLength,
    usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
  });
  device.queue.writeBuffer(buffer, 0, camera);
  const entries = (probes ? [{ buffer }, depth] : [{ buffer }]).map((resource, binding) => ({ binding, resource }));
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(4);
}
