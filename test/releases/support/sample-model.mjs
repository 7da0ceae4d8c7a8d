// What a release is given to write: one use of each thing that its writers can store.

export const SAMPLE_OBJ = `mtllib model.mtl
o Painted roof
v 0 0 0 1 0 0
v 1 0 0 0 1 0
v 1 1 0.25 0 0 1
v 0 1 0.25 1 0.5 0.25
vt 0 0
vt 1 0
vt 1 1
vt 0 0.75
vn 0 0 1
vn 0 0.6 0.8
g left side
usemtl Red paint
s 1
f 1/1/1 2/2/1 3/3/2
g right
usemtl Métal
s off
f 1/1/1 3/3/2 4/4/2
o Wire
v -1.5 0 0
v -1.5 2 0
v -2 2 0.001
g cable
l 5 6 7
g rivet
usemtl Red paint
p 7
`;

export const SAMPLE_MTL = `newmtl Red paint
Ka 0.1 0.2 0.3
Kd 0.8 0.1 0.05
Ks 0.5 0.4 0.3
Ke 0.02 0.01 0
Tf 0.9 0.8 0.7
Ns 250
d 0.75
Ni 1.45
illum 2
map_Kd -s 2 3 1 -o 0.5 0.25 0 -clamp on -colorspace sRGB -blendu off maps/red paint.png
map_Ka ambient.png
map_Ks specular.png
map_Ke emissive.png
map_Ns -mm 0.1 0.8 shininess.png
map_d -imfchan m opacity.png
map_Bump -bm 0.3 bump.png
newmtl Métal
Pr 0.35
Pm 1
Ps 0.2
Pc 0.6
Pcr 0.1
aniso 0.4
anisor 0.25
norm normal.png
disp displacement.png
decal decal.png
refl reflection.png
map_Pr roughness.png
map_Pm metalness.png
map_Ps sheen.png
`;
