/** Draws a square grid of heights with a picture on it, in WebGL. */

const VERTEX = `
attribute vec4 corner; // u, v, height, light
uniform mat3 axes;
varying vec3 paint;
void main() {
  gl_Position = vec4(axes * vec3(corner.xy - 0.5, corner.z) * vec3(2.0, 2.0, 1.0), 1.0);
  paint = vec3(corner.x, 1.0 - corner.y, corner.w);
}`;
const FRAGMENT = `
precision mediump float;
uniform sampler2D picture;
varying vec3 paint;
void main() {
  vec4 colour = texture2D(picture, paint.xy);
  if (colour.a < 0.9) discard;
  // Light is added to a dark ground and taken from a pale one, so that slopes show on both.
  float pale = step(0.5, colour.g);
  gl_FragColor = vec4(colour.rgb + 0.42 * (paint.z - mix(0.45, 0.88, pale)), 1.0);
}`;
const LIGHT = [-0.45, -0.35, 0.82];

export class Mesh {
  /** Null without WebGL. @param {number} side vertices */
  static make(side) {
    const gl = document.createElement("canvas").getContext("webgl");
    return gl && new Mesh(gl, side);
  }

  /** @param {WebGLRenderingContext} gl @param {number} side */
  constructor(gl, side) {
    this.gl = gl;
    this.side = side;
    const program = gl.createProgram();
    for (const [kind, source] of /** @type {const} */ ([
      [gl.VERTEX_SHADER, VERTEX],
      [gl.FRAGMENT_SHADER, FRAGMENT],
    ])) {
      const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    this.axes = gl.getUniformLocation(program, "axes");
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(0);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) {
      gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
    }
    gl.enable(gl.DEPTH_TEST);
    this.corners = 0;
  }

  get lost() {
    return this.gl.isContextLost();
  }

  /** @param {Float32Array} heights from 0 to 1, or NaN @param {number} relief @param {HTMLCanvasElement} picture */
  shape(heights, relief, picture) {
    const { gl, side } = this;
    const vertices = new Float32Array(4 * heights.length);
    /** @type {number[]} */
    const triangles = [];
    const steepness = (relief * (side - 1)) / 2;
    for (let i = 0; i < heights.length; i++) {
      const [column, row] = [i % side, Math.floor(i / side)];
      const dx =
        (heights[i - 1] - heights[i + 1]) * steepness * Number(column % (side - 1) > 0) || 0;
      const dy = (heights[i - side] - heights[i + side]) * steepness || 0;
      const light = (dx * LIGHT[0] + dy * LIGHT[1] + LIGHT[2]) / Math.sqrt(dx * dx + dy * dy + 1);
      vertices[4 * i] = column / (side - 1);
      vertices[4 * i + 1] = row / (side - 1);
      vertices[4 * i + 2] = (heights[i] - 0.5) * relief || 0;
      vertices[4 * i + 3] = 0.5 + light / 2;
      const whole = heights[i] + heights[i + 1] + heights[i + side] + heights[i + side + 1];
      if (column < side - 1 && !Number.isNaN(whole)) {
        triangles.push(i, i + 1, i + side, i + 1, i + side + 1, i + side);
      }
    }
    this.corners = triangles.length;
    gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.DYNAMIC_DRAW);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.from(triangles), gl.DYNAMIC_DRAW);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, picture);
  }

  /** @param {number[]} axes where a unit of x, y and height leads @param {number} pixels a side */
  draw(axes, pixels) {
    const { gl } = this;
    if (gl.canvas.width !== pixels) gl.canvas.width = gl.canvas.height = pixels;
    gl.viewport(0, 0, pixels, pixels);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3fv(this.axes, false, axes);
    gl.drawElements(gl.TRIANGLES, this.corners, gl.UNSIGNED_SHORT, 0);
    return gl.canvas;
  }

  /** A browser allows only a few contexts at a time. */
  close() {
    this.gl.getExtension("WEBGL_lose_context")?.loseContext();
  }
}
