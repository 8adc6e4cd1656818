import { z } from 'zod';
import { projectSchema } from '../project/schema';

/** For editors and other programs. Rules that span several keys are left to `freshet check`. */
export function projectJsonSchema() {
  const schema = z.toJSONSchema(projectSchema, { io: 'input', target: 'draft-7' });
  return { title: 'Freshet project', ...schema };
}
